/**
 * How a feature reads files that the user imports on the settings page. The feature exports an
 * `Importer` named `importer` from its `importer.ts`, which may use none of the worker's code.
 */

import type { WorkerCalls } from "./api";

/** The id of the file input. As the fragment of the page's URL, it gives the input the focus. */
export const FILE_INPUT_ID = "import";

/** What the settings page lends to an importer. */
export interface ImportTask {
  /** Calls the worker, and shows the progress of a batch that the worker runs meanwhile. */
  call<Name extends keyof WorkerCalls>(
    name: Name,
    ...args: Parameters<WorkerCalls[Name]>
  ): Promise<Awaited<ReturnType<WorkerCalls[Name]>>>;
  /** Shows how much of the work is done, from 0 to 1. */
  onProgress(share: number): void;
  /**
   * Aborts when the user cancels. The importer may then stop early, by taking back what it has
   * added and rejecting with the signal's reason. If it finishes instead, the page undoes its step.
   */
  readonly signal: AbortSignal;
  /** Reads the whole file as UTF-8 or UTF-16. */
  text(): Promise<string>;
}

export interface Importer {
  /**
   * Says what a file holds, and changes nothing. Resolves to undefined for a file of another kind.
   * Rejects with a sentence for the user if the file is of this kind but cannot be imported.
   */
  inspect(file: File, task: ImportTask): Promise<FoundInFile | undefined>;
}

export interface FoundInFile {
  /** Whole sentences on what the file holds, what is left out, and what importing would do. */
  readonly summary: string;
  /** Imports the file. Absent if there is nothing to add. */
  add?(): Promise<ImportResult>;
}

export interface ImportResult {
  readonly message: string;
  /** Whether some or all of the work failed. */
  readonly failed?: boolean;
  /** The step of the undo list that takes the import back, if anything was added. */
  readonly stepId?: string;
}
