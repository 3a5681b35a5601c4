import { clip } from "../fields";
import { type PageKey, pageKey } from "../page-key";
import { buildColumns, type Visited } from "../pages/columns";
import type { Work } from "../work";
import { type HistoryTables, historyTables, type VisitedBlock } from "./history-tables";
import { buildSegment, pageAt, rowOfKey, type Segment } from "./segment";

/**
 * The most rows in a segment. Larger ones search faster, and smaller ones are quicker to rewrite.
 */
export const SEGMENT_ROWS = 32_768;

/** Frecency is worked out afresh when it is this old. */
const PRIORS_TTL_MS = 10 * 60_000;

const SMALL_INTEGERS = 2 ** 30 - 1;

/** Why a row is dead. Only the text of a deleted page has to be purged from its segment. */
type Reason = "changed" | "expired" | "deleted";

interface Block {
  readonly segment: Segment;
  /** Rows since changed or deleted. Their text is still in the segment. */
  readonly dead: Set<number>;
  holdsDeleted: boolean;
}

function blockOf(segment: Segment): Block {
  return { segment, dead: new Set(), holdsDeleted: false };
}

function livePages({ segment, dead }: Block): Visited[] {
  return Array.from(segment.keys.keys()).flatMap((row) =>
    dead.has(row) ? [] : pageAt(segment, row),
  );
}

/**
 * Every visited page, searchable. Segments never change: a new or changed page goes to a short
 * list of pending pages and hides its older row, until `seal` makes that list a segment too.
 *
 * `put` and `remove` may be called at any time. Only one of `seal` and `purge` may run at once.
 */
export class PageIndex {
  private blocks: Block[] = [];
  private readonly pending = new Map<PageKey, Visited>();
  private grouped?: { readonly time: number; result?: HistoryTables };
  /** What `put` and `remove` touched while a segment was being built. */
  private touched?: Map<PageKey, Reason>;

  /** If two segments hold the same page, the later one wins. */
  constructor(
    segments: readonly Segment[] = [],
    private readonly segmentRows = SEGMENT_ROWS,
  ) {
    for (const segment of segments) {
      for (const earlier of this.blocks) markCommonRows(earlier, segment.keys);
      this.blocks.push(blockOf(segment));
    }
  }

  get segments(): Segment[] {
    return this.blocks.map((block) => block.segment);
  }

  get pendingCount(): number {
    return this.pending.size;
  }

  /** Whether `purge` has anything to do. */
  get holdsDeleted(): boolean {
    return this.blocks.some((block) => block.holdsDeleted);
  }

  get size(): number {
    return this.blocks.reduce(
      (sum, { segment, dead }) => sum + segment.keys.length - dead.size,
      this.pending.size,
    );
  }

  get(key: PageKey): Visited | undefined {
    for (const { segment, dead } of this.blocks) {
      const row = rowOfKey(segment, key);
      if (row >= 0 && !dead.has(row)) return pageAt(segment, row);
    }
    return this.pending.get(key);
  }

  /** The pages whose last visit is at `time` or later. */
  visitedSince(time: number): Visited[] {
    const pages = [...this.pending.values()].filter(({ lastVisit }) => lastVisit >= time);
    for (const { segment, dead } of this.blocks)
      segment.lastVisits.forEach((lastVisit, row) => {
        if (lastVisit >= time && !dead.has(row)) pages.push(pageAt(segment, row));
      });
    return pages;
  }

  /** Adds or updates a page, and returns whether the index changed. */
  put(page: Visited): boolean {
    const key = pageKey(page.url);
    const known = this.get(key);
    const title = clip(page.title);
    if (
      known?.title === title &&
      known.visits === page.visits &&
      known.lastVisit === page.lastVisit
    )
      return false;
    if (known) for (const block of this.blocks) markRowDead(block, key, "changed");
    this.dropPending(key, "changed");
    this.pending.set(key, { ...page, title });
    return true;
  }

  *putAll(
    pages: readonly Visited[],
    wanted: (url: string) => boolean,
    put = (page: Visited): unknown => this.put(page),
  ): Work {
    for (const [n, page] of pages.entries()) {
      if (wanted(page.url)) put(page);
      if (n % 64 === 0) yield;
    }
  }

  /**
   * Returns a faster `put` for filling an empty index. It looks a page up in the segments only if
   * the page's hash has been seen before, since looking up every page would take quadratic time.
   */
  filler(): (page: Visited) => void {
    const seen = new Set<number>();
    return (page) => {
      const key = pageKey(page.url);
      // JavaScript engines store an integer this small without a heap allocation.
      const hash = key & SMALL_INTEGERS;
      if (seen.has(hash)) return void this.put(page);
      seen.add(hash);
      this.pending.set(key, { ...page, title: clip(page.title) });
      this.grouped = undefined;
    };
  }

  /** Hides the page at once. Its text leaves the segments with the next `purge`. */
  remove(url: string): void {
    this.drop(pageKey(url), "deleted");
  }

  /** Hides the page with this key at once. */
  drop(key: PageKey, why: Reason): void {
    for (const block of this.blocks) markRowDead(block, key, why);
    this.dropPending(key, why);
  }

  /**
   * Starts a comparison with a complete reading of history. `update` takes each page of the
   * reading, and `finish` then removes those that were not in it, unless they were visited after
   * `since`.
   */
  compare(since: number): { update(page: Visited): boolean; finish(): Work<number> } {
    const blocks = this.blocks.map(({ segment }) => ({
      segment,
      seen: new Uint8Array(segment.keys.length),
    }));
    const update = (page: Visited): boolean => {
      const key = pageKey(page.url);
      for (const { segment, seen } of blocks) {
        const row = rowOfKey(segment, key);
        if (row >= 0) seen[row] = 1;
      }
      return this.put(page);
    };
    return { update, finish: () => this.removeUnseen(blocks, since) };
  }

  /** The pages as tables. Returns the same objects until the index changes or frecency is stale. */
  *tables(now: number): Work<HistoryTables> {
    if (this.grouped?.result && Math.abs(now - this.grouped.time) < PRIORS_TTL_MS)
      return this.grouped.result;
    const grouped: typeof this.grouped = { time: now };
    this.grouped = grouped;
    const blocks = this.blocks.map(
      ({ segment, dead }): VisitedBlock => ({
        columns: segment,
        keys: segment.keys,
        dead: [...dead],
        words: segment.words,
        pageAt: (row) => pageAt(segment, row),
        rowOfPage: (key) => rowOfKey(segment, key),
      }),
    );
    grouped.result = yield* historyTables([yield* this.pendingBlock(), ...blocks], now);
    return grouped.result;
  }

  /** Makes as many full segments as there are pending pages for. */
  *sealFull(): Work {
    const keys = [...this.pending.keys()];
    while (keys.length >= this.segmentRows)
      yield* this.rebuild(undefined, keys.splice(0, this.segmentRows));
  }

  /** Moves all pending pages into segments: into the last one, if it has room. */
  *seal(): Work {
    const keys = [...this.pending.keys()];
    const last = this.blocks.at(-1);
    const room = last ? this.segmentRows - last.segment.keys.length + last.dead.size : 0;
    if (last && keys.length > 0 && room >= keys.length) return yield* this.rebuild(last, keys);
    while (keys.length > 0) yield* this.rebuild(undefined, keys.splice(0, this.segmentRows));
  }

  /** Rewrites each segment that holds the text of a deleted page. */
  *purge(): Work {
    for (;;) {
      const block = this.blocks.find(({ holdsDeleted }) => holdsDeleted);
      if (!block) return;
      yield* this.rebuild(block, []);
    }
  }

  private *removeUnseen(
    blocks: readonly { segment: Segment; seen: Uint8Array }[],
    since: number,
  ): Work<number> {
    let removed = 0;
    for (const { segment, seen } of blocks) {
      for (let row = seen.indexOf(0); row >= 0; row = seen.indexOf(0, row + 1)) {
        const page = this.get(segment.keys[row]);
        if (!page || page.lastVisit >= since) continue;
        this.remove(page.url);
        if (++removed % 64 === 0) yield;
      }
    }
    return removed;
  }

  private *pendingBlock(): Work<VisitedBlock> {
    const pages = [...this.pending.values()];
    const keys = Float64Array.from(this.pending.keys());
    const rows = new Map(Array.from(keys, (key, row) => [key, row]));
    const columns = yield* buildColumns(pages);
    return {
      columns,
      keys,
      dead: [],
      pageAt: (row) => pages[row],
      rowOfPage: (key) => rows.get(key) ?? -1,
    };
  }

  private dropPending(key: PageKey, why: Reason): void {
    if (this.touched?.get(key) !== "deleted") this.touched?.set(key, why);
    this.pending.delete(key);
    this.grouped = undefined;
  }

  /**
   * Builds one segment from what is left of `old` and some pending pages, and puts it in `old`'s
   * place.
   */
  private *rebuild(old: Block | undefined, pendingKeys: readonly PageKey[]): Work {
    const touched = new Map<PageKey, Reason>();
    this.touched = touched;
    const pages = [
      ...(old ? livePages(old) : []),
      ...pendingKeys.flatMap((key) => this.pending.get(key) ?? []),
    ];
    const block = blockOf(yield* buildSegment(pages));
    this.touched = undefined;
    for (const [key, why] of touched) markRowDead(block, key, why);
    for (const key of pendingKeys) if (!touched.has(key)) this.pending.delete(key);
    this.grouped = undefined;
    const replacement = pages.length > 0 ? [block] : [];
    this.blocks = old
      ? this.blocks.flatMap((one) => (one === old ? replacement : one))
      : [...this.blocks, ...replacement];
  }
}

function markRowDead(block: Block, key: PageKey, why: Reason): void {
  const row = rowOfKey(block.segment, key);
  if (row < 0) return;
  block.dead.add(row);
  block.holdsDeleted ||= why === "deleted";
}

/**
 * Marks the block's rows whose keys are among `later`. Both lists ascend, so they are walked in
 * step.
 */
function markCommonRows({ segment: { keys }, dead }: Block, later: Float64Array): void {
  for (let row = 0, at = 0; row < keys.length && at < later.length; ) {
    if (keys[row] < later[at]) row++;
    else if (keys[row] > later[at]) at++;
    else dead.add(row++);
  }
}
