// Solve turns into Cancel, and See my score into Try again. A double-click must not press both.

/** What a click would press, as the user reads it. */
function captionAt(target: EventTarget | null): string | undefined {
  const control = (target as Element).closest?.("button, a");
  return control ? `${control.ariaLabel} ${control.textContent}` : undefined;
}

/** Drops the later clicks of a double-click if another control has come under the pointer meanwhile. */
export function guardDoubleClicks(): void {
  let first: string | undefined;
  const guard = (event: MouseEvent) => {
    const caption = captionAt(event.target);
    // Seeds are removed one after another, each sliding into the place of the last.
    const isChip = (event.target as Element).closest?.(".chip");
    if (event.detail <= 1) first = caption;
    else if (first && caption && caption !== first && !isChip) {
      event.preventDefault();
      event.stopPropagation();
    }
  };
  addEventListener("click", guard, { capture: true });
}
