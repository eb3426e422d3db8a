// What both notebooks use.
import type { Plan } from "crosscurrent";

/**
 * When one of a cell's inputs changes, its `invalidation` resolves. A cell that is still running holds up its
 * successor, so each long call takes a signal that aborts it then.
 */
export function staleness(invalidation: Promise<unknown>): AbortSignal {
  const controller = new AbortController();
  invalidation.then(() => controller.abort());
  return controller.signal;
}

/** A result stays on the page until its successor is ready. This marks it as out of date meanwhile. */
export function fading<Result extends HTMLElement>(invalidation: Promise<unknown>, result: Result): Result {
  result.ariaBusy = "false";
  invalidation.then(() => {
    result.ariaBusy = "true";
  });
  return result;
}

/** The proven share of the optimum, rounded down. */
export const share = ({ guarantee }: Plan): string => `${Math.floor(100 * (guarantee?.ratio ?? 0))}%`;

/** What no plan exceeds, rounded up. */
export const ceiling = ({ details }: Plan<"competitive">): number =>
  Math.ceil(10 * Number(details.optimumAtMost)) / 10;
