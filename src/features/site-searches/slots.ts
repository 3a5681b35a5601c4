/**
 * Finds the slots of a URL. A slot is a place that may hold a search's words: a parameter or path
 * segment, in the URL itself or in its fragment.
 */

import { type Parameter, safePath, templateOf, webUrl } from "./template";

export interface TitledPage {
  readonly url: string;
  readonly title: string;
}

/**
 * A path and the parameters after it. A URL has one such part, and its fragment may be a second.
 */
export interface UrlPart {
  readonly path: string;
  readonly parameters: readonly Parameter[];
  /** The text between the path and the parameters. It is empty in `#q=rent`. */
  readonly separator: "?" | "";
}

/** One slot in one page's URL. */
export interface QuerySlot {
  readonly page: TitledPage;
  readonly origin: string;
  /**
   * The URL's parts, up to and including the part that has the slot. If the slot is a path segment,
   * `%s` replaces it in that part's path.
   */
  readonly parts: readonly UrlPart[];
  /** The parameter's name. A path segment has none. */
  readonly name?: string;
  readonly value: string;
  /** The value as it appears in the URL, before decoding. */
  readonly spelled: string;
}

function decoded(spelled: string): string {
  return new URLSearchParams(`v=${spelled.replaceAll("&", "%26")}`).get("v") ?? "";
}

/** Splits a path or a fragment from its parameters. */
function split(text: string): { path: string; query: string; separator: UrlPart["separator"] } {
  const [, path, query] = /^([^?]*)\?(.*)$/s.exec(text) ?? [];
  if (path !== undefined) return { path, query, separator: "?" };
  const [, start = text, pairs = ""] = /^(#!?(?:[^=]*\/)?)([^/]*=.*)$/s.exec(text) ?? [];
  return { path: start, query: pairs, separator: "" };
}

export function slotsOf(page: TitledPage): QuerySlot[] {
  const url = webUrl(page.url);
  if (!url) return [];
  const { origin, pathname, search, hash } = url;
  const slots: QuerySlot[] = [];
  const before: UrlPart[] = [];
  for (const text of hash ? [pathname + search, hash] : [pathname + search]) {
    const { path: whole, query, separator } = split(text);
    const path = whole.replace(/;[^/]*/g, "");
    const part: UrlPart = { path, parameters: [...new URLSearchParams(query)], separator };
    const add = (own: UrlPart, spelled: string, name?: string): unknown =>
      slots.push({ page, origin, parts: [...before, own], name, value: decoded(spelled), spelled });
    for (const [, name, spelled] of query.matchAll(/([^&=]+)=([^&]+)/g))
      add(part, spelled, decoded(name));
    for (const { 0: segment, index } of path.matchAll(/(?<=\/)[^/]+/g)) {
      const spelled = segment.replace(/\.(?:html?|php|aspx?)$/, "");
      const open = `${path.slice(0, index)}%s${path.slice(index + spelled.length)}`;
      add({ ...part, path: open }, spelled);
    }
    before.push(part);
  }
  return slots;
}

/** The URL's path, followed by the fragment's path if the slot is in the fragment. */
export function pathOf({ parts }: QuerySlot): string {
  return parts.map(({ path }) => path).join("");
}

/**
 * Makes a template from the occurrences of one slot, keeping only the parameters that are the same
 * in all of them. Returns undefined if the path contains a token.
 */
export function templateFor(slots: readonly QuerySlot[]): string | undefined {
  const [{ origin, parts, name }] = slots;
  if (safePath(pathOf(slots[0])) === undefined) return undefined;
  const texts = parts.map(({ path, parameters, separator }, n) => {
    const queryName = n === parts.length - 1 ? name : undefined;
    const isConstant = ([key, value]: Parameter): boolean =>
      key !== queryName &&
      slots.every((slot) => slot.parts[n].parameters.some(([k, v]) => k === key && v === value));
    return templateOf(path, parameters.filter(isConstant), queryName, separator);
  });
  return origin + texts.join("");
}
