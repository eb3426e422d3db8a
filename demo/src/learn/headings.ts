// Tells a log from a network by its headings. The engine knows more of them, once it is told that a table is a log.

const headings = [
  /^((item|cascade|product|post)( id)?|action|topic|hashtag|story|url)$/,
  /^((node|user)( id)?|account|person|name)$/,
  /^(time|timestamp|datetime|date|created at|round|step|day)$/,
];

const linkEnd = /^(source|target|from|to)$/;

/** The keys of the first record, if the file is a JSON list of records. */
function recordKeys(data: Uint8Array): string[] {
  const start = new TextDecoder().decode(data.subarray(0, 4096));
  const [record = ""] = /^\s*\[\s*\{[^{}]*\}/.exec(start) ?? [];
  return [...record.matchAll(/"([^"]*)"\s*:/g)].map(([, key]) => key);
}

/** `columns` are the file's headings, if it is a table. */
export function hasLogHeadings(data: Uint8Array, columns: readonly string[] = []): boolean {
  const names = [...columns, ...recordKeys(data)].map((name) =>
    name
      .trim()
      .toLowerCase()
      .replace(/[_\s-]+/g, " "),
  );
  const has = (heading: RegExp) => names.some((name) => heading.test(name));
  return headings.every(has) && !has(linkEnd);
}
