/** The ways to hide a row, or to show it again. */

import { MAX_UNDO_STEPS } from "../../actions/undo";
import { UndoLog, type UndoRecord } from "../../actions/undo-log";
import type { Context } from "../../completion/context";
import { type Outcome, stay } from "../../completion/outcome";
import { globOfSpellings } from "../../match/url-glob";
import { globsMatching } from "../../match/url-patterns";
import { keyOf } from "../../platform/keys";
import { settings } from "../../platform/settings";
import { Stored } from "../../platform/stored";
import { siteOf } from "../../platform/urls";
import { type Hiding, opposite, withHidings } from "../../settings/hiding";

/** A source as the settings know it. */
export type Family = readonly [name: string, title: string];

interface HidingOption {
  readonly title: string;
  readonly detail: string;
  readonly message: string;
  readonly hidings: readonly Hiding[];
}

function hidePages(title: string, pattern: string): HidingOption {
  return {
    title,
    detail: pattern,
    message: "Hidden. Space on empty input lists the hidden pages.",
    hidings: [{ pattern, hidden: true }],
  };
}

function showPages(patterns: readonly string[]): HidingOption {
  return {
    title: "Show it again",
    detail: `Remove ${patterns.join(" and ")}`,
    message: "No longer hidden.",
    hidings: patterns.map((pattern) => ({ pattern, hidden: false })),
  };
}

function toggleSource([source, title]: Family): HidingOption {
  const hidden = !settings.now.sources[source]?.hidden;
  return {
    title: hidden ? "Hide this source" : "Show this source again",
    detail: hidden
      ? `${title} will show only when narrowed to`
      : `${title} will show without narrowing`,
    message: hidden
      ? `${title} is hidden. Its narrowing key still shows it.`
      : `${title} is no longer hidden.`,
    hidings: [{ source, hidden }],
  };
}

/** `urls` are the row's own URL and then those merged into it. */
export function hidingOptionsFor(
  urls: readonly string[],
  family: Family | undefined,
  { origin }: Context,
): HidingOption[] {
  const url = urls.at(0);
  const patterns = url ? globsMatching(url, settings.now.exclusions) : [];
  if (patterns.length > 0) return [showPages(patterns)];
  const site = url && siteOf(url);
  return [
    // A pattern would be a stored trace of a private page.
    url && !origin.incognito && hidePages("Hide this page", globOfSpellings(urls)),
    site && !origin.incognito && hidePages("Hide this site", site),
    family && toggleSource(family),
  ].filter((option) => typeof option === "object");
}

export const hidingLog = new UndoLog<Hiding>(
  new Stored<readonly UndoRecord<Hiding>[]>({ area: "session", key: "hidings", empty: [] }),
  { maxSteps: MAX_UNDO_STEPS },
);

export async function applyHiding({ hidings, message }: HidingOption): Promise<Outcome> {
  const records = await hidingLog.add(hidings);
  try {
    await settings.change((current) => withHidings(current, hidings));
  } catch (error) {
    await hidingLog.drop(records);
    throw error;
  }
  return stay(`${message} ${keyOf("undo")} undoes it.`);
}

export async function undoHiding(records: readonly UndoRecord<Hiding>[]): Promise<Outcome> {
  await settings.change((current) =>
    withHidings(
      current,
      records.map(({ item }) => opposite(item)),
    ),
  );
  await hidingLog.drop(records);
  return stay("Undid the last change to what is hidden.");
}
