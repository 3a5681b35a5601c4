/**
 * Translates a plan for tabs into the browser's ids and indexes. This file makes no browser calls.
 */

import type { TabPlace } from "../tabs";
import { byId, type Entry, isHeading, type Tree } from "./listing";
import { alters, entryOf, layoutOf, type Plan } from "./plan";

/** The id of an entry. A tab's `number` is its first id, which lasts while the tab sleeps. */
export const idOf = (kind: "window" | "group" | "tab", number: number): string =>
  `${kind} ${number}`;

/**
 * The browser's id for an entry. A new entry, whose id is that of a line, gets a number below -1.
 */
export function browserIdOf(id: string): number {
  const [kind, number] = id.split(" ");
  return kind === "line" ? -2 - Number(number) : Number(number);
}

/** A tab with the place that it is to have. */
export interface PlacedEntry extends Entry {
  readonly isNew: boolean;
  readonly place: TabPlace;
}

/** Lists all tabs of the windows in which anything moves, from left to right. */
export function placementsOf(tree: Tree, plan: Plan): PlacedEntry[] {
  const { children } = layoutOf(tree, plan);
  const current = byId(tree);
  const edited = byId([...tree, ...plan.changes.flatMap(({ after }) => after ?? [])]);
  const entriesUnder = (id?: string): Entry[] =>
    (children.get(id) ?? []).flatMap((one) => edited.get(one) ?? []);
  const windowOf = (entries: Map<string | undefined, Entry>, id: string): string => {
    const parent = entries.get(id)?.parent;
    return parent === undefined ? id : windowOf(entries, parent);
  };
  const affected = new Set(
    plan.changes
      .filter((change) => change.isPlaced || alters(change, "pinned"))
      .flatMap((change) =>
        [current, edited].map((entries) => windowOf(entries, entryOf(change).id)),
      ),
  );
  return entriesUnder(undefined)
    .filter(({ id }) => affected.has(id))
    .flatMap((window) =>
      entriesUnder(window.id)
        .flatMap((child): { tab: Entry; group?: TabPlace["group"] }[] => {
          if (!isHeading(child)) return [{ tab: child }];
          const { id, title, color, collapsed } = child;
          return entriesUnder(id).map((tab) => ({
            tab,
            group: { id: browserIdOf(id), title, color, collapsed },
          }));
        })
        // The browser keeps pinned tabs first.
        .sort((a, b) => Number(b.tab.pinned) - Number(a.tab.pinned))
        .map(({ tab, group }, index) => ({
          ...tab,
          isNew: !current.has(tab.id),
          place: {
            windowId: browserIdOf(window.id),
            index,
            pinned: !!tab.pinned,
            active: false,
            group,
          },
        })),
    );
}
