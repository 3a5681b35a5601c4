import * as v from "valibot";
import { Stored } from "../../platform/stored";

export const MAX_RECENT = 20;

/** The names of the commands that were last run from a list, the latest first. */
export const recentCommands = new Stored<readonly string[]>({
  area: "local",
  key: "recent-commands",
  version: 1,
  schema: v.array(v.string()),
  empty: [],
});

export function noteCommand(name: string): Promise<void> {
  return recentCommands.update((names) => [...new Set([name, ...names])].slice(0, MAX_RECENT));
}
