export const EXIT_CODES = {
  finished: 0,
  /** Also a disagreement found by `compare`. */
  stuck: 1,
  /** A rejected program, or a wrong call. */
  rejected: 2,
  limit: 3,
  /** A fault in kstep itself. */
  internal: 70,
} as const;

/** A wrong call, or a file that cannot be used. */
export class UsageError extends Error {
  constructor(
    message: string,
    readonly hint?: string,
  ) {
    super(message);
  }
}

/** A file that is missing, binary or too large. For `run --json` that is a verdict on the program. */
export class UnreadableText extends UsageError {}
