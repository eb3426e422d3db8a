// A puzzle's link, to copy or to project.
import { useMemo } from "preact/hooks";
import { encode } from "uqr";
import { writePuzzleFile } from "../game/puzzle-file.js";
import { writePuzzleLink } from "../scenario/link.js";
import type { Puzzle } from "../scenario/scenario.js";
import { LinkField } from "../ui/buttons.js";
import { TextField } from "../ui/controls.js";
import { download } from "../ui/download.js";
import { useAnswer } from "../ui/hooks.js";
import { Icon } from "../ui/icon.js";
import { publicAddress } from "./teacher.js";

/** The most that a QR code holds, and about the most that a phone reads from the back of a room. */
const [mostInCode, easilyRead] = [2900, 900];

/** Whether this page's own address means nothing on a student's device. */
const isPrivate =
  location.protocol === "file:" || /^(localhost|127\.[\d.]+|\[::1\])$/.test(location.hostname);

function pageAddress(): string {
  const given = isPrivate && publicAddress.value;
  const address = given ? (/^https?:\/\//i.test(given) ? given : `https://${given}`) : location.href;
  return address.split("#")[0];
}

function QRCode({ text }: { text: string }) {
  const { size, data } = useMemo(
    () => encode(text, { ecc: text.length < 300 ? "M" : "L", border: 4 }),
    [text],
  );
  const squares = data.flatMap((row, y) => row.map((dark, x) => (dark ? `M${x} ${y}h1v1h-1z` : "")));
  return (
    <svg
      class="qr"
      role="img"
      aria-label="The link as a QR code"
      viewBox={`0 0 ${size} ${size}`}
      shape-rendering="crispEdges"
    >
      <rect width={size} height={size} rx={1.5} fill="#fff" />
      <path d={squares.join("")} fill="#000" />
    </svg>
  );
}

function saveAsFile(puzzle: Puzzle): void {
  download("crosscurrent-puzzle.json", `${writePuzzleFile(puzzle)}\n`, "application/json");
}

/** With `projected`, the link comes with its QR code. */
export function Invite({ puzzle, projected }: { puzzle: Puzzle; projected?: boolean }) {
  const page = pageAddress();
  const { value: link, pending } = useAnswer(() => writePuzzleLink(puzzle, page), [puzzle, page]);
  if (link === null)
    return (
      <div class="stack">
        <p>This network is too large for a link. Hand out a file instead, which students drop on the page.</p>
        <button type="button" class="end" onClick={() => saveAsFile(puzzle)}>
          <Icon name="download" /> Save the puzzle as a file
        </button>
      </div>
    );
  return (
    <div class={projected ? "invite stack" : "stack"} aria-busy={pending}>
      {projected && link && link.length <= mostInCode && <QRCode text={link} />}
      {projected && link && link.length > easilyRead && (
        <p class="small muted">
          {link.length > mostInCode
            ? "This link is too long for a QR code."
            : "This QR code is dense, and may not scan from far."}{" "}
          Post the link where the class can open it.
        </p>
      )}
      <LinkField label="Puzzle link" link={link ?? ""} action="Copy the puzzle link" quiet={projected} />
    </div>
  );
}

/** Shown only where it is needed. */
export function PublicAddress() {
  if (!isPrivate) return null;
  return (
    <section class="stack">
      <TextField
        label="Page address"
        value={publicAddress.value}
        placeholder="https://…"
        onChange={(address) => (publicAddress.value = address)}
      />
      {!publicAddress.value && (
        <p class="small muted">
          Only this computer can open this page. Give the address of a published copy for the link to use, or
          have students paste the link into a copy of their own.
        </p>
      )}
    </section>
  );
}
