/** Runs actions, confirming them first where needed, and builds the menu that lists them. */

import { ACTION_ICONS } from "../completion/action-icons";
import type { Target } from "../completion/candidate";
import { ACTION_GROUPS, type Action, type Warning } from "../completion/category";
import { type CommandKey, openNested } from "../completion/command";
import type { Context } from "../completion/context";
import type { Outcome } from "../completion/outcome";
import type { Prompt } from "../completion/prompt";
import type { Items } from "../completion/source";
import { tableOf } from "../match/table";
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

function itemOf({ name, title, description, icon, intent }: Action): MenuItem {
  return {
    id: name,
    title,
    detail: description,
    icon: { glyph: { path: ACTION_ICONS[icon] } },
    // In this menu Enter runs the selected action, so it is not shown as any action's key.
    key: intent && intent !== "accept" ? keyOf(intent) : undefined,
  };
}

/** So many actions fit on screen at once, where headers would only push some of them off it. */
const MAX_UNGROUPED = 9;

function listOf(actions: readonly Action[]): Items<MenuItem> {
  const rank = ({ group }: Action): number => ACTION_GROUPS.indexOf(group);
  const sorted = actions.toSorted((a, b) => rank(a) - rank(b));
  if (sorted.length <= MAX_UNGROUPED) return sorted.map(itemOf);
  const groups = [...Map.groupBy(sorted, ({ group }) => group)];
  return {
    tables: groups.map(([, some]) => tableOf(some.map(itemOf))),
    sections: groups.map(([title]) => ({ id: title, title })),
  };
}

export function actionMenu(
  label: string,
  actions: readonly Action[],
  targets: readonly Target[],
  context: Context,
): Prompt {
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
        items: () => listOf(actions),
        action: ({ id }) =>
          perform(actions[actions.findIndex(({ name }) => name === id)], targets, context),
      },
    ],
  };
}
