/** Runs actions, confirming them first where needed, and builds the menu that lists them. */

import type { Target } from "../completion/candidate";
import type { Action, Warning } from "../completion/category";
import { type CommandKey, openNested } from "../completion/command";
import type { Context } from "../completion/context";
import { asReversible, type Outcome, type Reversible, refuse } from "../completion/outcome";
import { namedByPhrases } from "../completion/phrases";
import type { Prompt } from "../completion/prompt";
import { keyOf } from "../platform/keys";
import { listOfActions } from "./action-list";
import { actionOfKey } from "./fitting";

/**
 * An action that the user has chosen, but that needs a confirmation or more input before it can
 * run.
 */
export interface PendingAction {
  readonly action: string;
  readonly targets: readonly Target[];
  /** The warning to confirm before the action runs. */
  readonly warning?: Warning;
}

/** The command that opens a pending action's confirmation, or its prompt for more input. */
export const ASK_FOR_ACTION: CommandKey<PendingAction> = { name: "action" };

/**
 * The command that asks which removal the user means, when no single removal suits all the marked
 * rows.
 */
export const ASK_FOR_REMOVAL: CommandKey<readonly Target[]> = { name: "removals" };

/**
 * Runs an action, or opens its prompt if it needs more input. Any warning must already have been
 * confirmed.
 */
export async function proceed(
  action: Action,
  targets: readonly Target[],
  context: Context,
): Promise<Outcome> {
  return (
    action.run?.(targets, context) ?? openNested(ASK_FOR_ACTION, { action: action.name, targets })
  );
}

/** Runs an action. If the action has a warning for these targets, asks for confirmation first. */
export async function perform(
  action: Action,
  targets: readonly Target[],
  context: Context,
): Promise<Reversible> {
  const warning = await action.warning?.(targets);
  return asReversible(
    warning
      ? openNested(ASK_FOR_ACTION, { action: action.name, targets, warning })
      : await proceed(action, targets, context),
  );
}

export function actionMenu(
  label: string,
  actions: readonly Action[],
  targets: readonly Target[],
  context: Context,
): Prompt {
  const nouns = [...new Set(targets.map(({ category }) => category)), "page"];
  return {
    label,
    placeholder: "Choose an action",
    verb: "Run",
    match: "required",
    onIntent(pressed) {
      const action = actionOfKey(actions, pressed);
      if (action) return perform(action, targets, context);
      return actions.some(({ intent }) => intent === pressed)
        ? Promise.resolve(refuse(`Choose which rows to remove, and press ${keyOf("accept")}.`))
        : undefined;
    },
    sources: [
      {
        name: "actions",
        title: "Actions",
        category: "action",
        items: () => listOfActions(actions, keyOf, nouns),
        tier: "command",
        rate: namedByPhrases,
        action: ({ id }) =>
          perform(actions[actions.findIndex(({ name }) => name === id)], targets, context),
      },
    ],
  };
}
