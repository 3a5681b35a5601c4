import { inPlainWords } from "./plain-errors";

/** Identifies a prompt, so that a restarted worker can build the prompt again. */
export interface PromptRef {
  readonly command: string;
  /** Plain JSON. */
  readonly args?: unknown;
}

/** Something to copy or paste: plain text, and perhaps the same as rich text. */
export interface Clip {
  readonly text: string;
  readonly html?: string;
}

/** What running an action or a command means for the prompt. */
export type Outcome =
  /** The user has gone somewhere else, so the prompt closes. */
  | { readonly kind: "done" }
  /**
   * The action finished without going anywhere, so the prompt returns to the list it started from.
   */
  | {
      readonly kind: "stay";
      readonly message?: string;
      readonly copy?: Clip;
      /** Part of the work failed, and `message` says which. */
      readonly failed?: boolean;
    }
  /**
   * The job that the prompt was opened for is complete. Once `copy` is on the clipboard, the prompt
   * closes as it does on Escape, and a brief sign shows `message`.
   */
  | { readonly kind: "finished"; readonly message: string; readonly copy?: Clip }
  /** Nothing was done, and `message` says why. */
  | { readonly kind: "refused"; readonly message: string }
  /** The action needs confirming: pressing the same key again runs it. */
  | { readonly kind: "confirm"; readonly message: string }
  /** New input for this prompt, or with `outer`, for the one that it is nested in. */
  | { readonly kind: "edit"; readonly input: string; readonly outer?: boolean }
  /**
   * Opens another prompt. A `nested` prompt returns to the current one, and any other replaces it.
   */
  | {
      readonly kind: "prompt";
      readonly ref: PromptRef;
      readonly nested?: boolean;
      readonly input?: string;
      readonly narrow?: string;
    };

export type Finished = Extract<Outcome, { kind: "finished" }>;

declare const REVERSIBLE: unique symbol;

/** The outcome of work that undo can take back, or that changed nothing. `asOneStep` makes one. */
export type Reversible = Outcome & { readonly [REVERSIBLE]: true };

/**
 * Only the code that records an undo step or asks for confirmation may call this. A feature never
 * does.
 */
export function asReversible(outcome: Outcome): Reversible {
  return outcome as Reversible;
}

export const MAIN_PROMPT: PromptRef = { command: "open" };

export const DONE: Outcome = { kind: "done" };

export function stay(message?: string): Outcome {
  return { kind: "stay", message };
}

export function finished(message: string): Finished {
  return { kind: "finished", message };
}

/** Makes an outcome that would finish the prompt keep it open, so that its message can be read. */
export function keptOpen(outcome: Outcome): Outcome {
  return outcome.kind === "finished" ? { ...outcome, kind: "stay" } : outcome;
}

/** The outcome when there was nothing to do. `message` says why. */
export function unchanged(message: string): Reversible {
  return asReversible(stay(message));
}

export function refuse(message: string): Reversible {
  return asReversible({ kind: "refused", message });
}

export function reasonOf(error: unknown): string {
  return error instanceof Error ? inPlainWords(error) : String(error);
}
