/** The processor time that the extension's process uses, and the bytes that it stores. Linux only. */

import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";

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
