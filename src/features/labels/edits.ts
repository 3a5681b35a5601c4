/** Adding patterns to a label and taking them off. These functions change nothing in place. */

import { plainName, tagsNamed } from "../../match/tags";
import { normalizedGlob } from "../../match/url-glob";
import { merge } from "../../settings/edits";
import type { Label } from "./settings";

/** The labels before and after one change. */
export interface LabelEdit {
  readonly before: readonly Label[];
  readonly after: readonly Label[];
}

/** A label that has lost its last pattern goes too. */
function withoutEmpty(labels: readonly Label[]): Label[] {
  return labels.filter(({ globs }) => globs.length > 0);
}

/**
 * Adds the patterns that it lacks to the label of this name, in any letter case, or makes that
 * label.
 */
export function withPatterns(
  labels: readonly Label[],
  name: string,
  patterns: readonly string[],
): Label[] {
  const [label = { name, globs: [] }] = tagsNamed(name, labels);
  const globs = [...label.globs];
  for (const pattern of patterns)
    if (!globs.map(normalizedGlob).includes(normalizedGlob(pattern))) globs.push(pattern);
  const at = labels.indexOf(label);
  return labels.toSpliced(at < 0 ? labels.length : at, 1, { ...label, globs });
}

export function withoutPatterns(
  labels: readonly Label[],
  name: string,
  patterns: readonly string[],
): Label[] {
  return withoutEmpty(
    labels.map((label) =>
      label.name === name
        ? { ...label, globs: label.globs.filter((glob) => !patterns.includes(glob)) }
        : label,
    ),
  );
}

/** Takes an edit back, and keeps what has been changed since. */
export function withEditUndone(labels: readonly Label[], { before, after }: LabelEdit): Label[] {
  return withoutEmpty(merge(after, labels, before));
}

/**
 * The names to offer for typed text: the text itself or its label first, and then the labels that
 * contain it.
 */
export function namesFor(input: string, labels: readonly Label[]): Omit<Label, "globs">[] {
  const typed = plainName(input);
  const [named = { name: input.trim() }] = tagsNamed(input, labels);
  const others = labels.filter((one) => one !== named && plainName(one.name).includes(typed));
  return typed === "" ? others : [named, ...others];
}
