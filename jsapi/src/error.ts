import type { ErrorCode } from "./types/common.js";

/** Every failure but an abort. The message names the cause and the remedy. */
export class CrosscurrentError extends Error {
  override readonly name = "CrosscurrentError";
  readonly code: ErrorCode;

  constructor(code: ErrorCode, message: string, options?: { cause?: unknown }) {
    super(message, options);
    this.code = code;
  }
}

export function invalid(message: string): CrosscurrentError {
  return new CrosscurrentError("invalid-option", message);
}

/** The message of whatever was thrown, without a final full stop. */
export function messageOf(thrown: unknown): string {
  return String((thrown as Error | null)?.message ?? thrown).replace(/\.$/, "");
}

/** Returns a handler that puts an option's name before the message of an error in its data. */
export function blame(option: string): (error: unknown) => never {
  return (error) => {
    if (!(error instanceof CrosscurrentError) || error.code === "closed") throw error;
    throw new CrosscurrentError(error.code, `${option}: ${error.message}`, { cause: error.cause });
  };
}
