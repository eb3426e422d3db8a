import type { ComponentChildren } from "preact";

/** A part of a screen that scrolls by itself. It takes the focus, so that the keyboard can scroll it. */
export function Scroller(props: { label: string; class?: string; children: ComponentChildren }) {
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: without it, only a pointer could scroll.
    <section class={props.class ?? "scrolls"} aria-label={props.label} tabIndex={0}>
      {props.children}
    </section>
  );
}
