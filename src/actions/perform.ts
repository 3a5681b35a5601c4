/** Runs actions, confirming them first where needed, and builds the menu that lists them. */

import type { Target } from "../completion/candidate";
import type { Action, Warning } from "../completion/category";
import { type CommandKey, openNested } from "../completion/command";
import type { Context } from "../completion/context";
import type { Outcome } from "../completion/outcome";
import type { Prompt } from "../completion/prompt";
import { keyOf } from "../platform/keys";
import type { MenuItem } from "./menu";

/** An action that has been chosen, and must ask something before it runs. */
export interface PendingAction {
  readonly action: string;
  readonly targets: readonly Target[];
  /** The warning to confirm before the action runs. */
  readonly warning?: Warning;
}

export const ASK_FOR_ACTION: CommandKey<PendingAction> = { name: "action" };

/** Runs an action whose warning, if it has one, was accepted. */
export async function proceed(
  action: Action,
  targets: readonly Target[],
  context: Context,
): Promise<Outcome> {
  return (
    action.run?.(targets, context) ?? openNested(ASK_FOR_ACTION, { action: action.name, targets })
  );
}

/** Runs an action, first asking whatever it needs to ask. */
export async function perform(
  action: Action,
  targets: readonly Target[],
  context: Context,
): Promise<Outcome> {
  const warning = await action.warning?.(targets);
  if (!warning) return proceed(action, targets, context);
  return openNested(ASK_FOR_ACTION, { action: action.name, targets, warning });
}

export function actionMenu(
  label: string,
  actions: readonly Action[],
  targets: readonly Target[],
  context: Context,
): Prompt {
  const items: MenuItem[] = actions.map(({ name, title, description, intent }) => ({
    id: name,
    title,
    detail: description,
    icon: { glyph: "action" },
    // In this menu Enter runs the selected action, so it is not shown as any action's key.
    key: intent && intent !== "accept" ? keyOf(intent) : undefined,
  }));
  return {
    label,
    placeholder: "Choose an action",
    verb: "Run",
    match: "required",
    onIntent(pressed) {
      const action = actions.find(({ intent }) => intent === pressed);
      return action && perform(action, targets, context);
    },
    sources: [
      {
        name: "actions",
        title: "Actions",
        category: "action",
        items: () => items,
        action: ({ id }) =>
          perform(actions[items.findIndex((one) => one.id === id)], targets, context),
      },
    ],
  };
}
