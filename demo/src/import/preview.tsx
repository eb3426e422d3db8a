import type { Inspection } from "crosscurrent";
import type { ReadOptions } from "../scenario/scenario.js";
import { headingAt, placesOf } from "./layout.js";
import { controls } from "./messages.js";

/** The first rows of a table, with each chosen column's part above it. */
export function Preview({ seen, options }: { seen: Inspection; options?: ReadOptions }) {
  const parts = seen.columns.map((_, place) =>
    (["source", "target", "weight"] as const).find((part) =>
      placesOf(seen, options?.columns?.[part]).includes(place),
    ),
  );
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll a wide table
    <section class="preview" aria-label="The first rows" tabIndex={0}>
      <table>
        <thead>
          <tr>
            {parts.map((part, place) => (
              <th key={place} class={part && "chosen"} title={headingAt(seen, place)}>
                {part && <small>{controls[part]}</small>}
                {headingAt(seen, place)}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {seen.rows.slice(0, 4).map((cells, row) => (
            <tr key={row}>
              {cells.map((cell, place) => (
                <td key={place} class={parts[place] && "chosen"} title={cell}>
                  {cell}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </section>
  );
}
