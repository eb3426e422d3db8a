// The keys of a lecture. A clicker sends Page Down and Page Up, or the arrows.
import { useEffect, useRef } from "preact/hooks";

export interface Moves {
  forward(): void;
  back(): void;
  choose?(choice: number): void;
}

const ways: Record<string, "forward" | "back"> = {
  PageDown: "forward",
  ArrowRight: "forward",
  ArrowDown: "forward",
  " ": "forward",
  PageUp: "back",
  ArrowLeft: "back",
  ArrowUp: "back",
};

export function useLectureKeys(moves: Moves, only?: readonly string[]): void {
  const latest = useRef(moves);
  latest.current = moves;
  useEffect(() => {
    const listener = (event: KeyboardEvent) => {
      const { key, target } = event;
      if (event.ctrlKey || event.metaKey || event.altKey || event.repeat || only?.includes(key) === false)
        return;
      // The network and the slider keep their own keys, and a button its Space. A clicker works from anywhere.
      const own = key.startsWith("Page")
        ? "dialog"
        : `dialog, input, select, [role=application]${key === " " ? ", button" : ""}`;
      if ((target as Element).closest?.(own)) return;
      const way = key === " " && event.shiftKey ? "back" : ways[key];
      const choice = key.length === 1 ? "abcd1234".indexOf(key.toLowerCase()) : -1;
      if (way) latest.current[way]();
      else if (choice >= 0) latest.current.choose?.(choice % 4);
      else return;
      event.preventDefault();
      event.stopPropagation();
    };
    addEventListener("keydown", listener, { capture: true });
    return () => removeEventListener("keydown", listener, { capture: true });
  }, []);
}
