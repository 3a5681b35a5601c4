import type { IconNode } from "lucide";
import type { Highlight } from "../match/matcher";
import type { Item } from "../match/table";

/**
 * One thing that can be chosen. It is plain JSON, so that it can outlive the worker that made it.
 * Its `id`, `title`, `url` and `prior` are declared in `Item`.
 */
export interface Candidate extends Item {
  /** Overrides its source's category. */
  readonly category?: string;
  /** Text to show after the title in place of a URL. It is not searched. */
  readonly detail?: string;
  /**
   * Where the page's own text matched: a line to show in place of the URL, and more of it for the
   * pane.
   */
  readonly passage?: Readonly<
    Record<
      "line" | "excerpt",
      { readonly text: string; readonly highlights?: readonly Highlight[] }
    >
  >;
  /**
   * A `secondary` source sets this on a row that has only some of the input's words. The value is
   * the row's BM25 score, which ranks the row among the partial matches of all sources.
   */
  readonly partialScore?: number;
  /** An icon to show in place of a favicon. */
  readonly icon?: Icon;
  /** What Tab inserts. The default is the title. */
  readonly completion?: string;
  /**
   * A permission to request when the candidate is chosen. Only the popup can ask, while it handles
   * the key.
   */
  readonly permission?: Permission;
  /** Whether the candidate is where the user already is, such as the active tab. */
  readonly current?: boolean;
  /** Whether previewing the candidate raises another window. */
  readonly inOtherWindow?: boolean;
  /** How many steps the candidate's row is indented. */
  readonly depth?: number;
  /**
   * Whether the candidate is from a private window. If so, only a prompt opened from one lists it.
   */
  readonly incognito?: boolean;
  /**
   * The pages that the row's text is made from, where there are several. Set it with
   * `withContents`.
   */
  readonly contents?: ContainedPages;
  /**
   * The other URLs of the candidate's page, and the look-alikes that are folded into its row. The
   * engine fills this in for actions.
   */
  readonly merged?: readonly Pick<Candidate, "id" | "title" | "url" | "visitedUrls">[];
  /**
   * The parts of the title that the input matches. Only sources that preview a `place` get them.
   */
  readonly highlights?: readonly Highlight[];
  /** What was searched for. It is filled in for actions on a place or a `passage`. */
  readonly query?: string;
}

/** What decides whether a page may be shown, and how it is named and drawn. */
export type PageInfo = Pick<Candidate, "title" | "url" | "icon" | "incognito">;

export interface ContainedPages<P extends PageInfo = PageInfo> {
  readonly pages: readonly P[];
  /**
   * How the row uses the pages' titles. `detail` lists them after the row's own title. `search`
   * also makes them searchable. `title` is like `search`, and takes the first as the row's title.
   * `quote` is for a row whose own text mentions the pages, so the row is hidden if any of them is.
   */
  readonly as: "detail" | "search" | "title" | "quote";
  /** With `title`: the text that goes before the first page's title. */
  readonly prefix?: string;
}

/** More titles than this never fit in a row. */
const MAX_DETAILED = 12;

/**
 * Gives a row the titles of the pages that it contains. The engine calls this again without the
 * hidden pages.
 */
export function withContents<C extends Candidate, P extends PageInfo>(
  candidate: C,
  contents: ContainedPages<P>,
): C & { readonly contents: ContainedPages<P> } {
  const { pages, as, prefix = "" } = contents;
  if (as === "quote") return { ...candidate, contents };
  const titles = (as === "detail" ? pages.slice(0, MAX_DETAILED) : pages).map(({ title }) => title);
  const title = as === "title" ? prefix + titles.shift() : candidate.title;
  const aliases = as === "detail" ? undefined : titles;
  return { ...candidate, contents, title, aliases, detail: titles.join(" · ") };
}

export interface Permission {
  readonly permissions?: readonly string[];
  readonly origins?: readonly string[];
}

export const ALL_SITES: Permission = { origins: ["<all_urls>"] };

/** The glyphs that several features share. popup/icon.tsx draws them. */
export type Glyph =
  "action" | "add" | "folder" | "group" | "link" | "lock" | "more" | "search" | "text" | "window";

export interface Icon {
  /** The name of a shared glyph, or any icon imported from `lucide`. */
  readonly glyph: Glyph | IconNode;
  /** One of the browser's tab group colours. */
  readonly color?: string;
  /** A local picture to draw in place of the glyph. */
  readonly image?: string;
}

/** A candidate whose category is settled: what annotators and actions are given. */
export type Target<C extends Candidate = Candidate> = C & { readonly category: string };

/** Identifies a candidate in messages between the popup and the worker. */
export interface Ref {
  readonly source: string;
  readonly category: string;
  readonly id: string;
}

export function sameRef(a: Ref | undefined, b: Ref | undefined): boolean {
  return a?.source === b?.source && a?.id === b?.id;
}

export function refOf({ source, category, id }: Ref): Ref {
  return { source, category, id };
}

/**
 * Returns a key that is the same in every source that shows the candidate, so marks survive
 * narrowing.
 */
export function identityOf({ category, id }: Ref): string {
  return `${category}:${id}`;
}

/** Gives a category to a candidate that has none, and whose source has none either. */
export function classify({ url }: Candidate): string {
  return url ? "page" : "text";
}
