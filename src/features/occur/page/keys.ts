/**
 * The keys of a page of matches: the prompt's keys, with the user's bindings, and the keys of
 * `occur`.
 */

import { clamp } from "es-toolkit";
import type { Intent } from "../../../completion/keymap";
import { keymap } from "../../../platform/keys";
import type { MatchGroup } from "../matches";

const PAGE_ROWS = 15;

const OWN_KEYS: Readonly<Record<string, Intent>> = {
  n: "next",
  p: "previous",
  "}": "next-group",
  "{": "previous-group",
  Home: "first",
  End: "last",
};

export function intentOf(event: KeyboardEvent): Intent | undefined {
  const stroke = keymap.strokeOf(event);
  if (stroke?.kind === "intent") return stroke.intent;
  if (stroke?.kind === "text") return OWN_KEYS[stroke.text];
  return event.altKey || event.shiftKey || event.key.length === 1 ? undefined : OWN_KEYS[event.key];
}

/**
 * Returns the position to which an intent moves the selection, or undefined for any other intent.
 */
export function positionAfter(
  intent: Intent | undefined,
  at: number,
  groups: readonly MatchGroup[],
): number | undefined {
  let total = 0;
  const starts = groups.map(({ matches }) => {
    total += matches.length;
    return total - matches.length;
  });
  const positions: Partial<Record<Intent, number>> = {
    next: at + 1,
    previous: at - 1,
    "next-page": at + PAGE_ROWS,
    "previous-page": at - PAGE_ROWS,
    first: 0,
    last: total - 1,
    "next-group": starts.find((start) => start > at) ?? at,
    "previous-group": starts.findLast((start) => start < at) ?? at,
  };
  const position = intent && positions[intent];
  return position === undefined ? undefined : clamp(position, 0, total - 1);
}
