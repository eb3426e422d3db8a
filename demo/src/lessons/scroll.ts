/**
 * Scrolls on towards the end of a lesson's answer, for a lecturer who has only a clicker.
 * Returns false if the end is in view already.
 */
export function scrollOn(finding: HTMLElement): boolean {
  const panel = finding.closest(".scrolls") as HTMLElement;
  const buttons = panel.nextElementSibling as HTMLElement;
  const hidden = finding.getBoundingClientRect().bottom - buttons.getBoundingClientRect().top;
  if (hidden < 1) return false;
  // In a narrow window the whole page scrolls, and not the panel.
  const scroller = panel.scrollHeight > panel.clientHeight ? panel : document.documentElement;
  const before = scroller.scrollTop;
  const margin = 16;
  scroller.scrollBy(0, Math.min(hidden + margin, scroller.clientHeight / 2));
  return scroller.scrollTop > before;
}
