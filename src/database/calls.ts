/** The worker's access to the database, which page text and the archive share. */

import * as v from "valibot";
import { reasonOf } from "../completion/outcome";
import { createQueue } from "../platform/async";
import { Stored } from "../platform/stored";
import { callEngine, DamageError, deleteFiles } from "./client";
import type { EngineMethods, EngineResult, Repaired } from "./protocol";

/**
 * Is told what a repair saved, or why it failed, before any call that waits for the repair returns.
 */
type RepairListener = (result: Repaired | Error) => Promise<void>;

/** Whether the file may hold archived pages. This is stored before the first page is. */
const hasArchive = new Stored<boolean>({
  area: "local",
  key: "database-has-archive",
  version: 1,
  schema: v.boolean(),
  empty: false,
});
/** Orders the calls that read or change `hasArchive`. */
const enqueue = createQueue();
const repairListeners: RepairListener[] = [];
let repairing: Promise<void> | undefined;

export const isDiskFull = (error: unknown): boolean =>
  /FULL|IOERR|quota|space/i.test(reasonOf(error));

export function onRepair(listener: RepairListener): void {
  repairListeners.push(listener);
}

async function repair(): Promise<void> {
  const file = (await hasArchive.read()) ? "the archive and page text" : "page text";
  const result = await callEngine("repair").catch(
    (error: unknown) =>
      new Error(
        isDiskFull(error)
          ? `The file of ${file} is damaged, and the disk has no room to repair it.`
          : `The file of ${file} is damaged, and could not be repaired: ${reasonOf(error)}`,
      ),
  );
  await Promise.all(repairListeners.map((listener) => listener(result)));
  if (result instanceof Error) throw result;
}

async function callRepairing<Method extends keyof EngineMethods>(
  method: Method,
  ...args: Parameters<EngineMethods[Method]>
): Promise<EngineResult<Method>> {
  try {
    const result = await callEngine(method, ...args);
    // The engine answers as soon as another call's repair is done. The repair's count of lost pages
    // must be stored before this caller reads or changes a summary.
    await repairing;
    return result;
  } catch (error) {
    if (!(error instanceof DamageError)) throw error;
    repairing ??= repair().finally(() => {
      repairing = undefined;
    });
    await repairing;
    return await callEngine(method, ...args);
  }
}

/** Calls the engine. If the database turns out to be damaged, repairs it and repeats the call. */
export function callDatabase<Method extends keyof EngineMethods>(
  method: Method,
  ...args: Parameters<EngineMethods[Method]>
): Promise<EngineResult<Method>> {
  if (method !== "addVisits" && method !== "clearArchive") return callRepairing(method, ...args);
  const write = async (): Promise<EngineResult<Method>> => {
    if (!(await hasArchive.read())) await hasArchive.set(true);
    const result: EngineResult<Method> = await callRepairing(method, ...args);
    if (method === "clearArchive") await hasArchive.set(false);
    return result;
  };
  return enqueue(write) as Promise<EngineResult<Method>>;
}

/**
 * Deletes all page text. Without an archive the files are removed, which works even on a full disk.
 * Resolves to false if there is no file system.
 */
export function deleteAllText(): Promise<boolean> {
  return enqueue(async () => {
    if (!(await hasArchive.read())) return deleteFiles();
    await callRepairing("clearText");
    return true;
  });
}
