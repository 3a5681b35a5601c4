/** The processor time and the stored bytes of the extension, and the memory of the browser. Linux only. */

import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { MEGABYTE } from "./figures";

const FOLDERS = ["Local Extension Settings", "Sync Extension Settings", "File System"];

export async function processorTime({ browser }) {
  const session = await browser.target().createCDPSession();
  const { processInfo } = await session.send("SystemInfo.getProcessInfo");
  await session.detach();
  const isExtension = ({ id }) =>
    existsSync(`/proc/${id}`) &&
    readFileSync(`/proc/${id}/cmdline`).includes("--extension-process");
  return processInfo.filter(isExtension).reduce((sum, { cpuTime }) => sum + cpuTime * 1000, 0);
}

/** A file about a process, which is empty if the process has ended. */
function readProcess(id, name) {
  try {
    return readFileSync(`/proc/${id}/${name}`, "utf8");
  } catch (error) {
    if (["ENOENT", "ESRCH"].includes(error.code)) return "";
    throw error;
  }
}

/**
 * The proportional set size (PSS) of all the browser's processes, which counts a shared page once.
 * Puppeteer starts them as a process group of their own.
 */
export function browserMegabytes({ browser }) {
  const groupOf = (id) => Number(/\) \S \d+ (\d+)/.exec(readProcess(id, "stat"))?.[1]);
  const bytesOf = (id) =>
    1024 * Number(/^Pss: +(\d+)/m.exec(readProcess(id, "smaps_rollup"))?.[1] ?? 0);
  return readdirSync("/proc")
    .filter((id) => /^\d+$/.test(id) && groupOf(id) === browser.process().pid)
    .reduce((sum, id) => sum + bytesOf(id) / MEGABYTE, 0);
}

export function fileSizes({ profile }) {
  const files = FOLDERS.map((name) => join(profile, "Default", name))
    .filter(existsSync)
    .flatMap((folder) =>
      readdirSync(folder, { recursive: true }).map((name) => join(folder, name)),
    );
  return new Map(files.map((file) => [file, statSync(file, { throwIfNoEntry: false })?.size ?? 0]));
}

/** The browser's stores append to files or write new ones, so what they gain is what was written. */
export function bytesWrittenSince(before, rig) {
  return [...fileSizes(rig)].reduce(
    (sum, [file, size]) => sum + Math.max(size - (before.get(file) ?? 0), 0),
    0,
  );
}
