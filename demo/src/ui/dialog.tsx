import type { ComponentChildren } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { dialog } from "../state/opening.js";
import { Icon } from "./icon.js";
import { Notices } from "./notices.js";

/** A modal dialog. It makes the page behind it inert, so it shows the notices itself. */
export function Dialog(props: { title: string; wide?: boolean; children: ComponentChildren }) {
  const element = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => {
    const shown = element.current as HTMLDialogElement;
    const listening = new AbortController();
    shown.setAttribute("closedby", "any");
    shown.addEventListener("close", () => (dialog.value = null), { signal: listening.signal });
    shown.showModal();
    return () => {
      listening.abort();
      shown.close();
    };
  }, []);
  return (
    <dialog ref={element} class={props.wide ? "wide" : ""} aria-labelledby="dialog-title">
      <div class="row">
        <h2 id="dialog-title" class="grow">
          {props.title}
        </h2>
        <button type="button" class="quiet round" aria-label="Close" onClick={() => element.current?.close()}>
          <Icon name="close" />
        </button>
      </div>
      {props.children}
      <Notices />
    </dialog>
  );
}
