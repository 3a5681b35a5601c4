/**
 * Hiding and showing pages or sources from the prompt. Each change can be undone by its opposite.
 */

import type { Settings } from "./schema";

/** Hides or shows either the pages that a pattern matches, or a source that shows by default. */
export type Hiding = { readonly hidden: boolean } & (
  | { readonly pattern: string }
  | { readonly source: string }
);

export function opposite(hiding: Hiding): Hiding {
  return { ...hiding, hidden: !hiding.hidden };
}

function patchOf({ exclusions, sources }: Settings, hiding: Hiding): Partial<Settings> {
  if ("pattern" in hiding) {
    const others = exclusions.filter((pattern) => pattern !== hiding.pattern);
    return { exclusions: hiding.hidden ? [...others, hiding.pattern] : others };
  }
  const { [hiding.source]: { hidden: _, ...rest } = {}, ...others } = sources;
  const own = hiding.hidden ? { ...rest, hidden: true } : rest;
  return { sources: Object.keys(own).length > 0 ? { ...others, [hiding.source]: own } : others };
}

/** Returns the fields that the hidings change, with their new values. */
export function withHidings(settings: Settings, hidings: readonly Hiding[]): Partial<Settings> {
  const patch: Partial<Settings> = {};
  for (const hiding of hidings) Object.assign(patch, patchOf({ ...settings, ...patch }, hiding));
  return patch;
}
