/** The page's own text, with *stars* around what is bold and an interval toned down. Never give it a user's text. */
export function Prose({ text }: { text: string }) {
  const styled = (part: string) => {
    if (part.startsWith("*")) return <b>{part.slice(1, -1)}</b>;
    return part.startsWith("(95%") ? <span class="muted">{part}</span> : part;
  };
  return <>{text.split(/(\*.*?\*|\(95%.*?\))/).map(styled)}</>;
}
