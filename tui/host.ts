import type { Session } from '../machine/core/history/session.js';

export interface Opened {
  readonly session: Session;
  /** Where to go on opening, for a saved run. */
  readonly step?: number;
  /** For a program that came from a file. */
  readonly file?: {
    /** Returns the function that stops watching. */
    watch(onChange: () => void): () => void;
    /** Throws a `Rejection` or a `Refusal`. */
    reload(): Session;
  };
}

export interface Example {
  readonly language: string;
  readonly name: string;
  readonly idea: string;
  open(): Opened;
}

/** What the debugger needs from the file system. */
export interface Files {
  /** Throws a `Refusal` for what must not be overwritten even on request. */
  exists(path: string): boolean;
  /** Throws a `Refusal`. */
  save(path: string, text: string): void;
}
