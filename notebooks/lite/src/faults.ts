// Errors as Jupyter shows them: the cause, and the lines of the cells that led to it.
import { inspect } from "node-inspect-extracted";
import type { Place, Realm } from "./realm.js";

export interface Fault {
  ename: string;
  evalue: string;
  traceback: string[];
}

type Thrown = Error & { loc?: { line: number; column: number } };

const mostPlaces = 6;

export function faultOf(thrown: unknown, cell: number, { sources, places }: Realm): Fault {
  const error = Object(thrown) as Thrown;
  const ename = error.name === "AbortError" ? "Interrupt" : String(error.name ?? "Thrown");
  let evalue = typeof error.message === "string" ? error.message : inspect(thrown);
  const quoted = ({ cell: where, line }: Place) => [
    `\x1b[1mLine ${line} of ${where === cell ? "this cell" : `cell [${where}]`}\x1b[0m`,
    `  ${sources.get(where)?.split("\n")[line - 1] ?? ""}`,
  ];
  let lines: string[];
  if (ename === "SyntaxError" && error.loc) {
    const { line, column } = error.loc;
    evalue = evalue.replace(/ \(\d+:\d+\)$/, "");
    lines = [...quoted({ cell, line }), `  ${" ".repeat(column)}^`];
    const rest = sources.get(cell)?.split("\n")[line - 1].slice(column) ?? "";
    if (/^(:\s*\w|as\s|interface\s)/.test(rest))
      lines.push("This kernel runs JavaScript, without TypeScript's types.");
  } else {
    const frames = [...String(error.stack).matchAll(/\bcell-(\d+):(\d+)/g)];
    const all = [
      ...frames.map(([, at, line]) => ({ cell: Number(at), line: Number(line) })),
      places.get(error),
    ];
    const distinct = new Map(all.flatMap((place) => (place ? [[`${place.cell}:${place.line}`, place]] : [])));
    lines = [...distinct.values()].slice(0, mostPlaces).flatMap(quoted);
  }
  return { ename, evalue, traceback: [`\x1b[1;31m${ename}\x1b[0m: ${evalue}`, ...lines] };
}
