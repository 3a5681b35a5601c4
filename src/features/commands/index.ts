/** The list of commands, as `M-x`, and carrying the input over to another command. */

import { type MenuItem, menuCategory } from "../../actions/menu";
import { type Command, onlyEnabled, openNested, runCommand } from "../../completion/command";
import type { Context } from "../../completion/context";
import { refuse } from "../../completion/outcome";
import type { Source } from "../../completion/source";
import { SOURCE_POINTS } from "../../match/weights";
import { readShortcuts } from "../../platform/keys";
import type { Feature } from "../feature";
import type { Registry } from "../registry";

const ICON_PATH = "m3.5 4.5 3.5 3.5-3.5 3.5M9 11.5h3.5";

async function menuItemsOf(
  commands: readonly Command<unknown>[],
  context: Context,
): Promise<MenuItem[]> {
  const shortcuts = await readShortcuts();
  const listed = await onlyEnabled(
    commands.filter(({ title }) => title),
    context,
  );
  return Promise.all(
    listed.map(async ({ name, title = name, description, isOn }) => ({
      id: name,
      title,
      detail: description,
      aliases: [name],
      icon: { glyph: { path: ICON_PATH } },
      prior: SOURCE_POINTS.command,
      key: shortcuts.find((one) => one.name === name)?.key,
      state: isOn && ((await isOn(context)) ? "on" : "off"),
    })),
  );
}

function commandSource(all: () => readonly Command<unknown>[], input?: string): Source<MenuItem> {
  return {
    name: "commands",
    title: "Commands",
    category: "command",
    items: (context) => menuItemsOf(all(), context),
    action({ id }, context) {
      const command = all().find(({ name }) => name === id);
      return command ? runCommand(command, context, input) : refuse("There is no such command.");
    },
  };
}

export function feature(registry: Registry): Feature {
  const source = commandSource(() => registry.commands);
  const become: Command<string> = {
    name: "become",
    prompt: (_, input) => ({
      label: "Carry over to",
      placeholder: "Command",
      verb: "Run",
      match: "required",
      sources: [commandSource(() => registry.commands.filter(({ prompt }) => prompt), input)],
    }),
  };
  return {
    sources: [{ ...source, narrow: { key: ">", hidden: true } }],
    categories: [menuCategory("command", "commands")],
    commands: [
      {
        name: "commands",
        title: "Run a command",
        description: "This list",
        prompt: () => ({
          label: "Commands",
          placeholder: "Run a command",
          verb: "Run",
          match: "required",
          history: "commands",
          sources: [source],
        }),
      },
      become,
    ],
    intents: {
      become: ({ input, command }) =>
        command ? { kind: "prompt", ref: { command } } : openNested(become, input),
    },
  };
}
