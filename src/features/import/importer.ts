/** The settings page's half of an import: reads the file, and sends what it holds to the worker. */

import { sum } from "es-toolkit";
import { sentences } from "../../actions/batch";
import { count, PAGES } from "../../completion/format";
import { reasonOf } from "../../completion/outcome";
import { MEGABYTE } from "../../settings/api";
import type { FoundInFile, Importer, ImportResult, ImportTask } from "../../settings/importer";
import { type FoundTabs, readTabs } from "./formats";
import { type FoundHistory, inspectHistory } from "./history";
import type { HistoryImport } from "./settings";
import { checkedSizeOf, leftOutSentence, tabsLeftOut, UNOPENABLE, VISITS } from "./summary";

/**
 * A file of tabs is read into memory whole. Tab Session Manager's files are large with favicons.
 */
const MAX_TEXT_MEGABYTES = 200;

async function offerTabs(found: FoundTabs, { call }: ImportTask): Promise<FoundInFile> {
  const { format, sets } = found;
  const size = `Found ${checkedSizeOf(found)} (${format}).`;
  const newSets = await call("import.countNewSets", sets);
  if (newSets === 0) {
    const verdict = `There is nothing to add${sets.length > 0 ? ": all are saved already" : ""}.`;
    return { summary: sentences(size, tabsLeftOut(found), verdict) };
  }
  return {
    summary: sentences(
      size,
      tabsLeftOut(found, sets.length - newSets),
      "Add them to your saved tabs?",
    ),
    async add() {
      const result = await call("import.addSets", sets);
      return { ...result, message: sentences(result.message, tabsLeftOut(found)) };
    },
  };
}

/**
 * Sends the pages in batches, and resolves to the number of visits added. Two loops take turns at
 * one stream of batches, so that the next batch is read and sent while the database's engine writes
 * the previous batch. If a loop fails, it closes the stream, which ends the other loop.
 */
async function sendBatches(
  found: FoundHistory,
  run: HistoryImport,
  { call, onProgress, signal }: ImportTask,
): Promise<number> {
  const batches = found.batches();
  const send = async (): Promise<number> => {
    let added = 0;
    for await (const { pages, progress } of batches) {
      signal.throwIfAborted();
      if (pages.length > 0) added += await call("import.addHistory", run, pages);
      onProgress(progress);
    }
    return added;
  };
  const loops = [send(), send()];
  // No batch may still be on its way when a failure is taken back.
  await Promise.allSettled(loops);
  signal.throwIfAborted();
  return sum(await Promise.all(loops));
}

/** If a batch fails or the user cancels, the earlier batches are taken back. */
async function addHistory(found: FoundHistory, task: ImportTask): Promise<ImportResult> {
  const { call, signal } = task;
  const run = await call("import.beginHistory");
  try {
    return await call("import.finishHistory", run, await sendBatches(found, run, task));
  } catch (error) {
    await call("undoStep", run.stepId);
    signal.throwIfAborted();
    return { message: `Nothing was changed. ${reasonOf(error)}`, failed: true };
  }
}

async function offerHistory(found: FoundHistory, task: ImportTask): Promise<FoundInFile> {
  const { format, visits, pages, first, last, leftOut } = found;
  const days = new Intl.DateTimeFormat("en", { dateStyle: "medium" }).formatRange(first, last);
  const size = `${count(visits, VISITS)}${pages === undefined ? "" : ` to ${count(pages, PAGES)}`}`;
  const isKept = await task.call("import.keepsHistory");
  return {
    summary: sentences(
      `Found ${size}, ${days} (${format}).`,
      leftOutSentence(
        [leftOut.unopenable, UNOPENABLE],
        [leftOut.undated, ["visit without a time", "visits without a time"]],
      ),
      !isKept && "Importing turns on the archive, which also keeps this browser’s history.",
      "Add them to the archive?",
    ),
    add: () => addHistory(found, task),
  };
}

export const importer: Importer = {
  async inspect(file, task) {
    const history = await inspectHistory(file, (share) => {
      task.signal.throwIfAborted();
      task.onProgress(share);
    });
    if (history) return offerHistory(history, task);
    if (file.size > MAX_TEXT_MEGABYTES * MEGABYTE)
      throw new Error(
        `The file is over ${MAX_TEXT_MEGABYTES} MB, the limit for anything but history.`,
      );
    const tabs = readTabs(await task.text());
    return tabs && offerTabs(tabs, task);
  },
};
