// The sheet's keyboard.
import type { Drawing } from "../scenario/scenario.js";
import { movePerson } from "./changes.js";
import { apply, redo, undo } from "./history.js";
import { add, linkAt, removeSelected, select, selectedPerson, selection } from "./tools.js";

export const keyHelp =
  "Arrow keys go from person to person, and with Shift they move one. N adds a person and F2 renames. " +
  "Enter starts a link, and ends it at another person. Delete removes what is selected.";

const directions: Record<string, [number, number]> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};

const stride = 3;

/** Reports whether the key meant something on the sheet. */
function press({ key, shiftKey }: KeyboardEvent, drawing: Drawing): boolean {
  const { nodes } = drawing;
  const person = selectedPerson(drawing);
  const [dx, dy] = directions[key] ?? [];
  if (dx !== undefined && shiftKey && person) {
    const place = { x: (person.x ?? 0) + stride * dx, y: (person.y ?? 0) + stride * dy };
    apply((sketch) => movePerson(sketch, person.id, place), `move ${person.id}`);
  } else if (dx !== undefined && nodes.length > 0) {
    // In order of place along the arrow's axis, so that each key in the end reaches everyone.
    const line = nodes.toSorted((a, b) => dx * ((a.x ?? 0) - (b.x ?? 0)) + dy * ((a.y ?? 0) - (b.y ?? 0)));
    const at = line.findIndex(({ id }) => id === selection.value.at(-1));
    selection.value = [line[(at + 1) % line.length].id];
  } else if (key === "Enter" || key === " ") {
    const id = selection.value.at(-1);
    if (nodes.some((node) => node.id === id)) linkAt(id as string);
  } else if (key === "Delete" || key === "Backspace") removeSelected();
  else if (key.toLowerCase() === "n") add();
  else if (key === "F2") document.querySelector<HTMLInputElement>(".draw .name input")?.focus();
  else if (key === "Escape") select();
  else return false;
  return true;
}

export function onSheetKey(event: KeyboardEvent, drawing: Drawing): void {
  if (!event.ctrlKey && !event.metaKey && !event.altKey && press(event, drawing)) event.preventDefault();
}

/** Undo and redo work from anywhere but a text field, which has its own. */
export function onHistoryKey(event: KeyboardEvent): void {
  const key = event.key.toLowerCase();
  if (!(event.ctrlKey || event.metaKey) || !["z", "y"].includes(key)) return;
  if ((event.target as Element).closest?.("dialog, input[type=text], input[type=number]")) return;
  event.preventDefault();
  (key === "y" || event.shiftKey ? redo : undo)();
}
