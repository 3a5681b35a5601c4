/** Imports a file: the settings file, or any kind that a feature's importer reads. */

import { once } from "../match/work";
import { MAX_FILE_BYTES, withImport } from "../settings/file";
import type { Importer, ImportResult, ImportTask } from "../settings/importer";
import { callWorker, callWorkerWithProgress } from "./call-worker";

/** The message that the settings page shows after an import or another operation. */
export interface Notice {
  readonly text: string;
  readonly failed?: boolean;
  /**
   * The import that Undo now takes back. Null removes the Undo button, and undefined leaves it as
   * it is.
   */
  readonly undoable?: UndoableImport | null;
  /** Goes on with the import that `text` describes, if the user agrees. */
  confirm?(): Promise<Notice>;
}

export interface UndoableImport {
  readonly fileName: string;
  undo(): Promise<Notice>;
}

const IMPORTERS = import.meta.glob<Importer>("../features/*/importer.ts", {
  eager: true,
  import: "importer",
});

const HEAD_BYTES = 1000;

/**
 * Matches the start of a settings file as it is exported. No importer is asked about such a file.
 */
const SETTINGS_START = /^\s*\{\s*"version"\s*:\s*\d+\s*,\s*"settings"\s*:/;

/** Unlike `blob.text()`, a `FileReader` reads UTF-16 if the byte-order mark says so. */
function textOf(blob: Blob): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(reader.result as string);
    reader.onerror = () => reject(reader.error);
    reader.readAsText(blob);
  });
}

async function importSettings(file: File): Promise<Notice> {
  if (file.size > MAX_FILE_BYTES) throw new Error("The file is over 1 MB, the limit for settings.");
  const text = await textOf(file);
  const before = await callWorker("backup");
  const imported = withImport(before, text);
  const problem = await callWorker("restore", imported);
  const undo = async (): Promise<Notice> => {
    const failure = await callWorker("undoImport", { before, imported });
    return failure
      ? { text: failure, failed: true }
      : { text: "The import was undone.", undoable: null };
  };
  const undoable = { fileName: file.name, undo };
  return { text: problem ?? `Imported ${file.name}.`, failed: !!problem, undoable };
}

/** For a file that no importer knows: throws with the reason, unless the file may hold settings. */
function checkMayBeSettings(text: string): void {
  if (text.trim() === "") throw new Error("The file is empty.");
  // UTF-16 without a byte-order mark is read with a NUL beside each letter.
  if (/^\0?\s*\{/.test(text) && /"(?:settings|registers)"\s*:|\0/.test(text)) return;
  if (/^\s*(?:\[\s*)?(?:\{\s*(?:"|$)|$)/.test(text)) {
    try {
      JSON.parse(text);
    } catch (cause) {
      throw new Error("The file is cut short or damaged: it is not valid JSON.", { cause });
    }
  }
  throw new Error("The file is of another kind: it holds nothing that Minibuffer can import.");
}

/** Adds what a file holds. If the user has cancelled meanwhile, undoes the import. */
async function runImport(
  add: () => Promise<ImportResult>,
  file: File,
  { call, signal }: ImportTask,
): Promise<Notice> {
  const { message, failed, stepId } = await add();
  if (!stepId) return { text: message, failed };
  const undo = async (): Promise<Notice> => ({
    text: await call("undoStep", stepId),
    undoable: null,
  });
  if (signal.aborted) return undo();
  return { text: message, failed, undoable: { fileName: file.name, undo } };
}

/**
 * Imports a settings file at once. For any other file, resolves to a notice that says what the file
 * holds and asks to confirm. Rejects if the file cannot be imported. If `signal` stops the reading
 * or the adding, that work rejects with the signal's reason, and has changed nothing.
 */
export async function importFile(
  file: File,
  onProgress: (share: number) => void,
  signal: AbortSignal,
): Promise<Notice> {
  if (SETTINGS_START.test(await textOf(file.slice(0, HEAD_BYTES)))) return importSettings(file);
  const task: ImportTask = {
    call: (name, ...args) => callWorkerWithProgress(onProgress, name, ...args),
    onProgress,
    signal,
    text: once(() => textOf(file)),
  };
  for (const importer of Object.values(IMPORTERS)) {
    const found = await importer.inspect(file, task);
    signal.throwIfAborted();
    if (!found) continue;
    const { summary, add } = found;
    return { text: summary, confirm: add && (() => runImport(add, file, task)) };
  }
  checkMayBeSettings(await task.text());
  return importSettings(file);
}
