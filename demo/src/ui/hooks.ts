import type { RefObject } from "preact";
import { useEffect, useLayoutEffect, useState } from "preact/hooks";
import { messageOf } from "../words.js";

export interface Answer<T> {
  /** The latest result. While `pending`, it belongs to earlier inputs. */
  value?: T;
  problem?: string;
  pending: boolean;
}

/** Asks again whenever the inputs change, and aborts the question before. */
export function useAnswer<T>(ask: (signal: AbortSignal) => Promise<T>, inputs: unknown[]): Answer<T> {
  const [last, setLast] = useState<{ inputs?: unknown[]; value?: T; problem?: string }>({});
  useEffect(() => {
    const controller = new AbortController();
    const settle = (outcome: typeof last) => controller.signal.aborted || setLast({ ...outcome, inputs });
    ask(controller.signal).then(
      (value) => settle({ value }),
      (error) => settle({ problem: messageOf(error) }),
    );
    return () => controller.abort();
  }, inputs);
  const pending = !last.inputs?.every((input, i) => Object.is(input, inputs[i]));
  return { value: last.value, problem: pending ? undefined : last.problem, pending };
}

/** An element's size in pixels, and the size of its text. Zero until it is laid out. */
export function useSize(element: RefObject<HTMLElement | null>) {
  const [size, setSize] = useState({ width: 0, height: 0, fontSize: 0 });
  useLayoutEffect(() => {
    const observer = new ResizeObserver(([{ target, contentRect }]) =>
      setSize({
        width: Math.floor(contentRect.width),
        height: Math.floor(contentRect.height),
        fontSize: Number.parseFloat(getComputedStyle(target).fontSize),
      }),
    );
    observer.observe(element.current as HTMLElement);
    return () => observer.disconnect();
  }, [element]);
  return size;
}

export const prefersStillness = (): boolean => matchMedia("(prefers-reduced-motion: reduce)").matches;
