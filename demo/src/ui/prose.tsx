/** The page's own text, with *stars* around what is bold. Never give it a user's text. */
export function Prose({ text }: { text: string }) {
  return <>{text.split("*").map((part, i) => (i % 2 ? <b key={part}>{part}</b> : part))}</>;
}
