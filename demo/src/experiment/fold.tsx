import type { ComponentChildren } from "preact";
import { useRef } from "preact/hooks";

/** Controls that are out of sight until they are asked for or in use. Undoing the last of them does not hide them. */
export function Fold(props: { summary: string; isInUse: boolean; children: ComponentChildren }) {
  const wasInUse = useRef(false);
  wasInUse.current ||= props.isInUse;
  return (
    <details open={wasInUse.current || undefined}>
      <summary>{props.summary}</summary>
      {props.children}
    </details>
  );
}
