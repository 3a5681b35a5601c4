/**
 * Works out what an edited text asks for. The page shows this plan, and the worker makes the same
 * plan again and carries it out. This file makes no browser calls.
 */

import { isBookmarklet } from "../../match/address";
import {
  byId,
  type Entry,
  isHeading,
  isUnnamed,
  type Listing,
  type ListKind,
  type Problem,
  readEdited,
  type Tree,
  type Written,
} from "./listing";
import { longestAscending, pairLines } from "./pairing";

/** A change to one entry. A new entry has no `before`, and a deleted entry has no `after`. */
export interface EntryChange {
  /** The entry's line. For a deleted entry, the line after which it stood, or -1. */
  readonly line: number;
  readonly before?: Entry;
  readonly after?: Entry;
  /** Whether the entry is new, or goes to another heading or another place under its heading. */
  readonly isPlaced?: boolean;
}

/** A change that the text asks for, and that is not made. */
export interface Skipped extends EntryChange {
  /**
   * `stale`: the entry, or the heading that it would go to, has changed in the browser since it was
   * listed. `partial` and `fixed`: a deleted entry stays. `title`: a tab cannot be renamed.
   */
  readonly reason: "stale" | "partial" | "fixed" | "title";
}

export interface Plan {
  /** The entries of the text. One that was listed has its listed id. */
  readonly entries: readonly Written[];
  readonly changes: readonly EntryChange[];
  readonly skipped: readonly Skipped[];
  /** While there are problems, nothing may be applied. */
  readonly problems: readonly Problem[];
}

/** How the listed entries differ from the browser's by now. */
export type Staleness = Readonly<Record<string, "changed" | "gone" | undefined>>;

export function entryOf({ before, after }: EntryChange): Entry {
  return (before ?? after) as Entry;
}

/** Whether a change gives an existing entry another value in any of the fields. */
export function alters({ before, after }: EntryChange, ...fields: (keyof Entry)[]): boolean {
  return (
    !!before && !!after && fields.some((field) => (before[field] || "") !== (after[field] || ""))
  );
}

const isWindow = (kind: ListKind, entry: Entry): boolean =>
  kind === "tabs" && isHeading(entry) && entry.parent === undefined;

/** Whether the titles differ in a way that counts. A page sets its tab's title at any time. */
function isRetitled(kind: ListKind, listed: Entry, { title }: Entry): boolean {
  if (kind === "tabs" && !isHeading(listed)) return false;
  if (isWindow(kind, listed) && isUnnamed(listed.title) && isUnnamed(title)) return false;
  return listed.title !== title;
}

export function stalenessOf({ kind, entries }: Listing, tree: Tree): Staleness {
  const current = byId(tree);
  return Object.fromEntries(
    entries.flatMap((before): [string, Staleness[string]][] => {
      const after = current.get(before.id);
      if (!after) return [[before.id, "gone"]];
      const isChanged =
        isRetitled(kind, before, after) ||
        alters({ line: 0, before, after }, "url", "pinned", "color") ||
        (before.parent !== undefined && before.parent !== after.parent);
      return isChanged ? [[before.id, "changed"]] : [];
    }),
  );
}

/**
 * The ids of the most entries that can stay where they are. The order of `#` headings means
 * nothing.
 */
function unmoved(listed: Tree, entries: Tree): Set<string> {
  const before = byId(listed);
  const ranks = new Map(listed.map(({ id }, rank) => [id, rank]));
  const staying = entries.filter(
    ({ id, parent }) => before.has(id) && before.get(id)?.parent === parent,
  );
  return new Set(
    [...Map.groupBy(staying, ({ parent }) => parent)]
      .flatMap(([parent, siblings]) =>
        parent === undefined
          ? siblings
          : longestAscending(siblings, ({ id }) => ranks.get(id) ?? 0),
      )
      .map(({ id }) => id),
  );
}

/** Gives each line the id of its listed entry, and whatever the line does not say. */
function identify({ kind, entries }: Listing, written: readonly Written[]): Written[] {
  const pairs = pairLines(kind, entries, written);
  const ids = new Map<string | undefined, string>(
    [...pairs].map(([line, { id }]) => [line.id, id]),
  );
  // A window or a group cannot be empty.
  const filled = new Set<string | undefined>();
  for (const line of written.toReversed())
    if (
      kind === "bookmarks" ||
      !isHeading(line) ||
      filled.has(line.id) ||
      pairs.get(line)?.isPartial
    )
      filled.add(line.id).add(line.parent);
  return written
    .filter(({ id }) => filled.has(id))
    .map((line) => {
      const listed = pairs.get(line) ?? line;
      return {
        ...line,
        id: listed.id,
        parent: ids.get(line.parent) ?? line.parent,
        title: line.isBare ? listed.title : line.title,
        color: line.color ?? listed.color,
      };
    });
}

function problemOf(kind: ListKind, change: EntryChange): string | undefined {
  const { before, after } = change;
  if (before?.isFixed) return "The browser does not let this be renamed or moved.";
  if (before?.isPartial && alters(change, "parent"))
    return `This holds ${kind} that are not listed, so it cannot move. Move its lines instead.`;
  if (kind === "tabs" && after?.url !== before?.url && isBookmarklet(after?.url ?? ""))
    return "A javascript: address is not opened.";
  return undefined;
}

function deletionsIn(listed: Tree, entries: readonly Written[]): EntryChange[] {
  const written = byId(entries);
  let line = -1;
  return listed.flatMap((before) => {
    line = written.get(before.id)?.line ?? line;
    return written.has(before.id) ? [] : { line, before };
  });
}

export function planOf(listing: Listing, text: string, staleness: Staleness = {}): Plan {
  const { kind, entries: listed } = listing;
  const { written, problems } = readEdited(listing, text);
  // A line that cannot be read may be any entry's, so until all are read, no entry counts as
  // deleted.
  const isRead = problems.length === 0;
  const entries = identify(listing, written);
  const [earlier, staying] = [byId(listed), unmoved(listed, entries)];
  const changes: EntryChange[] = [];
  const skipped: Skipped[] = [];
  /** The headings that nothing can be put under. */
  const missing = new Set<string | undefined>(
    listed.filter(({ id }) => staleness[id] === "gone").map(({ id }) => id),
  );

  for (const entry of entries) {
    const { id, line, parent } = entry;
    const before = earlier.get(id);
    const title = before && !isRetitled(kind, before, entry) ? before.title : entry.title;
    const change = { line, before, after: { ...entry, title }, isPlaced: !staying.has(id) };
    if (!change.isPlaced && !alters(change, "title", "url", "pinned", "color", "collapsed")) {
      if (title !== entry.title && !isHeading(entry)) skipped.push({ ...change, reason: "title" });
      continue;
    }
    const message = problemOf(kind, change);
    if (message) problems.push({ line, message });
    else if (staleness[id] || (change.isPlaced && missing.has(parent))) {
      skipped.push({ ...change, reason: "stale" });
      if (!before) missing.add(id);
    } else changes.push(change);
  }

  for (const change of isRead ? deletionsIn(listed, entries) : []) {
    const { id, isFixed, isPartial } = entryOf(change);
    if (staleness[id] === "gone") continue;
    const reason = (staleness[id] && "stale") || (isFixed && "fixed") || (isPartial && "partial");
    if (reason) skipped.push({ ...change, reason });
    else changes.push(change);
  }
  return { entries, changes, skipped, problems: problems.sort((a, b) => a.line - b.line) };
}

/** One move of an entry. `index` is the entry's index once it has moved. */
export interface EntryMove {
  readonly id: string;
  readonly parent: string;
  readonly index: number;
  /** Whether the entry moves towards the end of the heading that it is under already. */
  readonly isForward: boolean;
}

export interface Layout {
  /**
   * The moves that lead to the layout, after each new entry was added to the end of its heading.
   */
  readonly moves: readonly EntryMove[];
  /** The ids under each heading, in order. The entries that are to be deleted are still there. */
  readonly children: ReadonlyMap<string | undefined, readonly string[]>;
}

/**
 * Fits the plan's new and moved entries into the browser's whole tree. Each goes directly after the
 * line above it, or else directly before the first line that stays, so that the entries which are
 * not listed keep their headings and their order.
 */
export function layoutOf(tree: Tree, { entries, changes }: Plan, home?: string): Layout {
  const parents = new Map<string | undefined, string | undefined>();
  const children = new Map<string | undefined, string[]>();
  const under = (parent?: string): string[] =>
    children.get(parent) ?? children.set(parent, []).get(parent) ?? [];
  const added = changes.flatMap(({ before, after }) =>
    !before && after ? { ...after, parent: after.parent ?? home } : [],
  );
  for (const { id, parent } of [...tree, ...added]) {
    parents.set(id, parent);
    under(parent).push(id);
  }
  const isWithin = (id: string | undefined, heading: string): boolean =>
    id !== undefined && (id === heading || isWithin(parents.get(id), heading));
  const placed = new Set(changes.flatMap(({ after, isPlaced }) => (isPlaced && after?.id) || []));
  const staying = Map.groupBy(
    entries.filter(
      ({ id, parent }) => !placed.has(id) && parents.has(id) && parents.get(id) === parent,
    ),
    ({ parent }) => parent,
  );

  const moves: EntryMove[] = [];
  const lastUnder = new Map<string | undefined, string>();
  for (const { id, parent: heading } of entries) {
    const parent = heading ?? home;
    // The new parent may have been moved into this entry since the listing. A folder cannot move
    // into its own subfolder, so such a move is skipped.
    if (placed.has(id) && parent !== undefined && !isWithin(parent, id)) {
      const [source, siblings] = [under(parents.get(id)), under(parent)];
      const from = source.indexOf(id);
      source.splice(from, 1);
      const [above, below] = heading ? [lastUnder.get(parent), staying.get(parent)?.[0].id] : [];
      let index = source === siblings ? from : siblings.length;
      if (above !== undefined) index = siblings.indexOf(above) + 1;
      else if (below !== undefined) index = siblings.indexOf(below);
      siblings.splice(index, 0, id);
      parents.set(id, parent);
      if (source !== siblings || index !== from)
        moves.push({ id, parent, index, isForward: source === siblings && index > from });
    }
    if (parents.has(id) && parents.get(id) === heading) lastUnder.set(heading, id);
  }
  return { moves, children };
}

/**
 * The entries of `tree` that the plan deletes. A heading is among them only if all that it holds is
 * deleted too, so call this with the tree as it is after the moves.
 */
export function deletableIn(tree: Tree, { changes }: Plan): Entry[] {
  const deleted = byId(changes.flatMap(({ before, after }) => (before && !after ? before : [])));
  const kept = new Set<string | undefined>();
  for (const { id, parent, omitted } of tree.toReversed())
    if (kept.has(id) || (!deleted.has(id) && omitted !== "separator")) kept.add(id).add(parent);
  return tree.filter(({ id }) => deleted.has(id) && !kept.has(id));
}
