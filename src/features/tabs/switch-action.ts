import { isSingle } from "../../actions/batch";
import { jumpToTab } from "../../actions/navigation";
import type { Candidate } from "../../completion/candidate";
import type { Action } from "../../completion/category";
import { DONE } from "../../completion/outcome";

/**
 * Makes the default action of an open tab, group or window. The action goes to the tab that
 * `tabIdOf` returns.
 */
export function switchAction<C extends Candidate>(
  name: string,
  tabIdOf: (target: C) => number | Promise<number>,
): Action<C> {
  return {
    name,
    title: "Switch to it",
    icon: "arrow",
    group: "Most used",
    effect: "harmless",
    intent: "accept",
    hasTabCommand: false,
    applies: isSingle,
    idempotent: true,
    async run([target], context) {
      await jumpToTab(await tabIdOf(target), context);
      return DONE;
    },
  };
}
