import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";

/** The checkout. */
export const root = fileURLToPath(new URL("../../..", import.meta.url));

/** A path in the folder of third-party graphs and files. */
export const sharedPath = (...parts) =>
  resolve(root, process.env.CROSSCURRENT_SHARED ?? "../shared", ...parts);

/** A value for a test's `skip` option: false if `found`, else the reason, said loudly. Under CI it throws. */
export function skipUnless(found, reason) {
  if (found) return false;
  if (process.env.CI) throw new Error(`CI may skip nothing: ${reason}`);
  console.warn(`\n*** SKIPPING TESTS: ${reason} ***\n`);
  return reason;
}

/** Use as `test(name, { skip: withoutShared() }, …)`. */
export const withoutShared = () =>
  skipUnless(existsSync(sharedPath("data")), `${sharedPath()} is absent; set CROSSCURRENT_SHARED`);
