/** Puts a plan's changes into words, for the page's list and for the message after applying. */

import { BOOKMARKS, count, type Noun, TABS } from "../../completion/format";
import { type Entry, isHeading, isUnnamed, type ListKind } from "./listing";
import { alters, type EntryChange, entryOf, type Skipped } from "./plan";

export const NOUNS = {
  tabs: { link: TABS, top: ["window", "windows"], heading: ["group", "groups"] },
  bookmarks: { link: BOOKMARKS, top: ["folder", "folders"], heading: ["folder", "folders"] },
} as const satisfies Record<ListKind, Record<string, Noun>>;

export function nounOf(kind: ListKind, entry: Entry): Noun {
  if (!isHeading(entry)) return NOUNS[kind].link;
  return NOUNS[kind][entry.parent === undefined ? "top" : "heading"];
}

/** The kinds of change, in the order in which they are summed up. */
const EFFECTS = ["remove", "add", "edit", "move"] as const;
export type ChangeEffect = (typeof EFFECTS)[number];

/** An entry that is both edited and moved counts as edited. */
export function effectOf(change: EntryChange): ChangeEffect {
  if (!change.before) return "add";
  if (!change.after) return "remove";
  return alters(change, "title", "url", "pinned", "color", "collapsed") ? "edit" : "move";
}

/** The verb for a change, and its past tense. */
export function verbOf(
  kind: ListKind,
  change: EntryChange,
): readonly [present: string, past: string] {
  const isTab = kind === "tabs" && !isHeading(entryOf(change));
  switch (effectOf(change)) {
    case "add":
      return isTab ? ["Open", "Opened"] : ["Add", "Added"];
    case "remove":
      if (kind === "bookmarks") return ["Delete", "Deleted"];
      return isTab ? ["Close", "Closed"] : ["Remove", "Removed"];
    case "move":
      return ["Move", "Moved"];
    case "edit":
      return alters(change, "url", "pinned", "color", "collapsed")
        ? ["Change", "Changed"]
        : ["Rename", "Renamed"];
  }
}

/** Sums changes up, with a sentence for each verb: “Closed 2 tabs. Moved 1 group and 3 tabs.” */
export function summaryOf(kind: ListKind, changes: readonly EntryChange[]): string {
  const rankOf = (change: EntryChange): number => EFFECTS.indexOf(effectOf(change));
  const sorted = changes.toSorted((a, b) => rankOf(a) - rankOf(b));
  const sentences = Array.from(
    Map.groupBy(sorted, (change) => verbOf(kind, change)[1]),
    ([verb, some]) => {
      const nouns = Map.groupBy(
        some.map((change) => nounOf(kind, entryOf(change))),
        ([one]) => one,
      );
      const counts = Array.from(nouns.values(), (same) => count(same.length, same[0]));
      return `${verb} ${new Intl.ListFormat("en").format(counts)}.`;
    },
  );
  return sentences.join(" ") || "Nothing was changed.";
}

/** A field's old and new text, or else a plain remark. */
export type ChangeDetail = string | { readonly from: string; readonly to: string };

/**
 * Says what a change does, besides changing the title. `titleOf` gives the title of a heading of
 * the text.
 */
export function detailsOf(
  kind: ListKind,
  change: EntryChange,
  titleOf: (id: string) => string,
): ChangeDetail[] {
  const { before, after, isPlaced } = change;
  const entry = entryOf(change);
  if (!after) return [entry.url ?? `The ${nounOf(kind, entry)[0]}`];
  const isWindow = kind === "tabs" && entry.parent === undefined;
  const place = after.parent === undefined ? "the top" : `“${titleOf(after.parent)}”`;
  const saving = isWindow && !isUnnamed(after.title) && "Saves its tabs under this name";
  const details: (ChangeDetail | false | undefined)[] = before
    ? [
        alters(change, "title") &&
          isWindow &&
          (isUnnamed(before.title)
            ? saving
            : saving
              ? "Renames its saved tabs"
              : "Its saved tabs stay"),
        alters(change, "url") && { from: before.url ?? "", to: after.url ?? "" },
        alters(change, "pinned") && (after.pinned ? "Pinned" : "Unpinned"),
        alters(change, "color") && { from: before.color ?? "", to: after.color ?? "" },
        alters(change, "collapsed") && (after.collapsed ? "Collapsed" : "Expanded"),
        isPlaced && `${alters(change, "parent") ? "To" : "Within"} ${place}`,
      ]
    : [
        isHeading(after) ? `A new ${nounOf(kind, after)[0]}` : after.title !== "" && after.url,
        saving || (after.parent !== undefined && `In ${place}`),
      ];
  return details.filter((detail) => detail !== false && detail !== undefined);
}

export function whySkipped(kind: ListKind, { reason }: Skipped): string {
  return {
    stale: "It, or the place that it would go to, has changed in the browser meanwhile",
    partial: `It holds ${kind} that are not listed`,
    fixed: "The browser does not let it be deleted",
    title: "A tab takes its title from its page",
  }[reason];
}
