import { ACTING_COMMANDS } from "./acting";
import { selectOrCreateBookmark } from "./bookmarking";
import type { Command } from "./command";
import { FINDING_COMMANDS, openCommand } from "./finding";
import { help } from "./help";
import { IN_PAGE_COMMANDS } from "./in-page";
import { commandSource, listingCommands } from "./listing";
import { previousTab } from "./previous-tab";
import { RECALLING_COMMANDS } from "./recalling";
import { REGISTER_COMMANDS } from "./registers";
import { TIDYING_COMMANDS } from "./tidying";

const all = (): readonly Command[] => COMMANDS;

export const COMMANDS: readonly Command[] = [
  openCommand(commandSource(all)),
  previousTab,
  ...FINDING_COMMANDS,
  ...IN_PAGE_COMMANDS,
  ...TIDYING_COMMANDS,
  selectOrCreateBookmark,
  ...REGISTER_COMMANDS,
  ...RECALLING_COMMANDS,
  ...listingCommands(all),
  ...ACTING_COMMANDS,
  help,
];

export function commandNamed(name: string): Command {
  const command = COMMANDS.find((one) => one.name === name);
  if (!command) throw new Error(`There is no command “${name}”.`);
  return command;
}
