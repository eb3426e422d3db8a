// Buttons that copy, download, open a file or start a job.
import type { Progress } from "crosscurrent";
import { useEffect, useRef, useState } from "preact/hooks";
import { openFiles } from "../state/files.js";
import { complain, notice } from "../state/notice.js";
import { download } from "./download.js";
import { Icon } from "./icon.js";

/** A page served over plain HTTP, as on a school's own network, has only the older way. */
async function copyText(text: string, beside: HTMLElement): Promise<void> {
  if (navigator.clipboard) return navigator.clipboard.writeText(text);
  const field = Object.assign(document.createElement("textarea"), {
    value: text,
    readOnly: true,
    className: "unseen",
  });
  beside.after(field);
  field.select();
  const copied = document.execCommand("copy");
  field.remove();
  beside.focus();
  if (!copied) throw new Error("refused");
}

export function CopyButton(props: { text: string; label: string; class?: string; disabled?: boolean }) {
  const [copied, setCopied] = useState(false);
  useEffect(() => {
    const timer = setTimeout(() => setCopied(false), 2500);
    return () => clearTimeout(timer);
  }, [copied]);
  const copy = async (button: HTMLElement) => {
    try {
      await copyText(props.text, button);
      setCopied(true);
    } catch {
      notice.value = {
        text: "This browser will not let the page copy. Select the text and copy it.",
        problem: true,
      };
    }
  };
  return (
    <button
      type="button"
      class={props.class}
      disabled={props.disabled}
      onClick={(event) => copy(event.currentTarget)}
      aria-live="polite"
    >
      <Icon name={copied ? "check" : "copy"} />
      {copied ? "Copied" : props.label}
    </button>
  );
}

export function LinkField(props: { label: string; link: string; action: string; quiet?: boolean }) {
  return (
    <div class="row">
      <input
        class="grow"
        aria-label={props.label}
        readOnly
        value={props.link}
        onFocus={(event) => event.currentTarget.select()}
      />
      <CopyButton class={props.quiet ? "" : "primary"} text={props.link} label={props.action} />
    </div>
  );
}

const types: Record<string, string> = {
  csv: "text/csv",
  tex: "application/x-tex",
  svg: "image/svg+xml",
  png: "image/png",
  graphml: "application/xml",
};

/** It shows the last word of its label, which names the format. */
export function DownloadButton(props: {
  label: string;
  name: string;
  content(): BlobPart | Promise<BlobPart>;
}) {
  const { label, name } = props;
  const save = async () => {
    try {
      download(name, await props.content(), types[name.split(".")[1]]);
    } catch (error) {
      complain(`${name} could not be made.`, error);
    }
  };
  return (
    <button type="button" class="quiet" aria-label={label} onClick={save}>
      <Icon name="download" /> {label.split(" ").at(-1)}
    </button>
  );
}

/** Opens a network or a scenario from the user's disk, unless `onFiles` has another use for one file, or for `many`. */
export function FileButton({
  label,
  onFiles,
  many,
}: {
  label: string;
  many?: boolean;
  onFiles?(files: File[]): Promise<void>;
}) {
  const input = useRef<HTMLInputElement>(null);
  const open = async (chooser: HTMLInputElement) => {
    await (onFiles ?? openFiles)([...(chooser.files ?? [])]);
    chooser.value = "";
  };
  return (
    <>
      <button type="button" onClick={() => input.current?.click()}>
        <Icon name="upload" />
        {label}
      </button>
      <input
        ref={input}
        type="file"
        multiple={many || !onFiles}
        hidden
        onChange={(event) => open(event.currentTarget)}
      />
    </>
  );
}

/** A screen's main button. While its job runs, it cancels, and a bar shows how far the job has come. */
export function JobButton(props: {
  label: string;
  progress: Progress | null;
  start(): void;
  cancel(): void;
}) {
  const { progress } = props;
  return (
    <div class="job">
      <button
        type="button"
        class={progress ? "large" : "large primary"}
        onClick={progress ? props.cancel : props.start}
      >
        {progress ? "Cancel" : props.label}
      </button>
      {progress && (
        <label>
          <progress
            key={progress.total > 0}
            {...(progress.total > 0 && { value: progress.done, max: progress.total })}
          />
          <span>{progress.phase}…</span>
        </label>
      )}
    </div>
  );
}
