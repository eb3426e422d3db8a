// The moves of a visitor who brings data of their own.

export const unfold = (user, summary) => user.page.locator("summary", { hasText: summary }).click();

/** Pastes text on the page, outside any field. */
export async function paste(user, text) {
  await user.page.evaluate((text) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", text);
    document.body.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
  }, text);
  await user.page.locator("dialog, .notice:not(.patient)").first().waitFor();
  await user.settle();
}

export const wholeFile = "The whole file, so that it can be read in another way";

/** The scenario as the page holds it: with every column, and the network's original files if it has any. */
export async function saveWhole(user) {
  await user.press("Share");
  await user.check("Everything");
  if (await user.page.getByText("Include more").isVisible()) {
    await unfold(user, "Include more");
    for (const box of await user.page.locator("dialog").getByRole("checkbox").all()) await box.check();
  }
  const file = await user.download("Save as a file");
  await user.press("Close");
  return JSON.parse(file);
}
