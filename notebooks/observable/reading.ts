// Controls for the options of `loadGraph`. Each bears its option's name, which is how the engine's messages advise it.
import type { Inspection, LoadOptions } from "crosscurrent";
import { html } from "htl";

type Choices = [label: string, value: unknown][];

interface Control {
  /** Such as "directed" or "columns.source". */
  option: string;
  /** Without them, the reader types a name. */
  choices?: Choices;
  several?: boolean;
}

export interface ReadingForm extends HTMLElement {
  value: LoadOptions;
  /** Shows the controls that this file needs, and any that the engine's `messages` advise. */
  offer(file: Inspection | undefined, messages: readonly string[]): void;
}

const literal = (...values: unknown[]): Choices => values.map((value) => [JSON.stringify(value), value]);
const explained = (yes: string, no: string): Choices => [
  [`true: ${yes}`, true],
  [`false: ${no}`, false],
];

const fixedChoices: Record<string, Choices> = {
  directed: explained("edges go one way", "edges go both ways"),
  reading: literal("edges", "nominations", "neighbors", "all-pairs", "edge-index", "nodes"),
  format: literal("edge-list", "csv", "matrix"),
  header: explained("the first row is a header", "the first row is data"),
  delimiter: literal(",", ";", "\t", "|", " "),
  decimal: literal(".", ","),
  encoding: literal("utf-8", "utf-16le", "utf-16be", "windows-1252"),
  bipartite: explained("sources and targets are apart", "they are the same nodes"),
  linkBy: literal("id", "position"),
  mergeCase: explained("merge such ids", "keep them apart"),
  nodes: [["false: leave out the table of nodes", false]],
};

/** After a change of one of these, the table has other columns. */
const tableOptions = ["member", "sheet", "format", "header", "delimiter"];

function controlsFor({ members = [], sheets = [], columns = [] }: Partial<Inspection>): Control[] {
  const byNumber = columns.map((heading, i): Choices[number] => [heading || String(i + 1), i + 1]);
  const ends = columns.length > 0 ? byNumber : undefined;
  const values: Choices | undefined = ends && [...ends, ["false: none", false]];
  return [
    { option: "member", choices: members.map((name) => [name, name]) },
    { option: "sheet", choices: sheets.map((name) => [name, name]) },
    ...Object.entries(fixedChoices).map(([option, choices]) => ({ option, choices })),
    { option: "columns.source", choices: ends },
    { option: "columns.target", choices: ends, several: columns.length > 2 },
    ...["weight", "probability", "rivalProbability"].map((role) => ({
      option: `columns.${role}`,
      choices: values,
    })),
    { option: "columns.id" },
  ];
}

function isNeeded({ option, choices }: Control, advice: string): boolean {
  const [name, role] = option.split(".");
  if (name === "member" || name === "sheet") return (choices?.length ?? 0) > 1;
  if (!role) return name === "directed" || new RegExp(`\\b${name}: `).test(advice);
  return new RegExp(`columns(\\.|: \\{[^}]*\\b)${role}\\b`).test(advice);
}

function inputFor({ option, choices, several }: Control, choose: (value: unknown) => void): HTMLElement {
  if (!choices) {
    const field = html`<input aria-label=${option} placeholder="a name, or false">` as HTMLInputElement;
    field.onchange = () => choose(field.value === "false" ? false : field.value || undefined);
    return field;
  }
  if (several) {
    const boxes = choices.map(() => html`<input type="checkbox">` as HTMLInputElement);
    const labels = choices.map(([label], i) => html`<label>${boxes[i]} ${label}</label>`);
    const group = html`<div role="group" aria-label=${option}>${labels}</div>` as HTMLElement;
    group.onchange = () => {
      const ticked = choices.filter((_, i) => boxes[i].checked).map(([, value]) => value);
      choose(ticked.length > 1 ? ticked : ticked[0]);
    };
    return group;
  }
  const options = choices.map(([label]) => html`<option>${label}</option>`);
  const menu =
    html`<select aria-label=${option}><option>Chosen from the file</option>${options}</select>` as HTMLSelectElement;
  menu.onchange = () => choose(choices[menu.selectedIndex - 1]?.[1]);
  return menu;
}

export function readingForm(): ReadingForm {
  const form = html`<div class="reading"></div>` as ReadingForm;
  const rows = new Map<string, { row: HTMLElement; value?: unknown }>();

  function forget(prefix: string): void {
    for (const [option, { row }] of rows) {
      if (!option.startsWith(prefix)) continue;
      row.remove();
      rows.delete(option);
    }
  }

  function chosenOptions(): LoadOptions {
    const options: Record<string, unknown> = {};
    for (const [option, { value }] of rows) {
      if (value === undefined) continue;
      const [name, role] = option.split(".");
      options[name] = role ? { ...(options[name] as object), [role]: value } : value;
    }
    return options;
  }

  function add(control: Control): void {
    const { option } = control;
    const input = inputFor(control, (value) => {
      rows.set(option, { row, value });
      if (option === "member") forget("sheet");
      if (tableOptions.includes(option)) forget("columns.");
      form.value = chosenOptions();
      form.dispatchEvent(new Event("input"));
    });
    const row = html`<div><span>${option}</span>${input}</div>` as HTMLElement;
    // The form tells of a change itself, once its value is up to date.
    row.oninput = (event) => event.stopPropagation();
    rows.set(option, { row });
    form.append(row);
  }

  form.value = {};
  form.offer = (file, messages) => {
    // A control stays once it has appeared, though using it ends the advice.
    for (const control of controlsFor(file ?? {})) {
      if (!rows.has(control.option) && isNeeded(control, messages.join(" "))) add(control);
    }
  };
  return form;
}
