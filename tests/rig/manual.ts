/** Reads the pages of the manual. */

import { readFileSync } from "node:fs";

export const read = (page) => readFileSync(`docs/${page}.md`, "utf8");

/** The rows of the first table under a heading, without their backticks. */
export function table(page, heading) {
  const [lines] = /(?:^\|.*\n)+/m.exec(read(page).split(`# ${heading}\n`)[1]);
  const cellsOf = (line) =>
    line
      .split(/(?<!\\)\|/)
      .slice(1, -1)
      .map((cell) => cell.trim().replace(/`|\\(?=\|)/g, ""));
  return lines.trim().split("\n").slice(2).map(cellsOf);
}
