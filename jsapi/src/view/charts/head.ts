// What stands above a chart: its title and its legend.
import { svg } from "../dom.js";
import { type Key, legendGroup } from "../legend.js";
import { textLines } from "../lines.js";
import { textWidth, wrapped } from "../text.js";

export interface Block {
  elements: Element[];
  height: number;
}

/** A long title shrinks to the size of other text, and then takes more lines. */
export function titleBlock(title: string | undefined, width: number, fontSize: number): Block {
  if (!title) return { elements: [], height: 0 };
  // Bold letters are wider.
  const room = (width - 16) / 1.15;
  const fitting = room / textWidth(title, 1);
  const size = Math.max(fontSize, Math.min(1.15 * fontSize, fitting));
  const lines = fitting >= fontSize ? [title] : wrapped(title, size, room, 3);
  const attributes = { x: 8, y: fontSize * 1.4, "font-size": size.toFixed(1), "font-weight": 600 };
  const step = 1.25 * size;
  return {
    elements: [svg("text", attributes, textLines(lines, attributes.x, step))],
    height: 2.2 * fontSize + (lines.length - 1) * step,
  };
}

export function headOf(
  title: string | undefined,
  keys: readonly Key[],
  width: number,
  fontSize: number,
): Block {
  const above = titleBlock(title, width, fontSize);
  const legend = legendGroup(keys, width - 16, fontSize);
  legend.group.setAttribute("transform", `translate(8 ${above.height + 2})`);
  return { elements: [...above.elements, legend.group], height: above.height + legend.height };
}
