/**
 * Prepares the text of an item for matching, as a list of fields: title, address, context and so
 * on.
 */

import { addressOf, hostLength, punycodeHostOf } from "./address";
import { lowerCase } from "./chars";
import { flatten } from "./flatten";
import { NO_RESPELLINGS, type Respelling, respellingsOf } from "./spellings/respellings";

/** How much of a title or URL is searched. */
export const MAX_FIELD_LENGTH = 2000;

export interface Searchable {
  readonly title: string;
  readonly url?: string;
  /** Where the item lives: a tab's group or a bookmark's folder. */
  readonly context?: string;
  /**
   * The names of a tab's container and window, and the folders of its bookmarks, which are searched
   * like `context`.
   */
  readonly labels?: readonly string[];
  /** Other titles that the item can be found by. */
  readonly aliases?: readonly string[];
  /**
   * Whether the title and the aliases belong to different pages, so that one of them must have all
   * the words. A window of 80 tabs would otherwise match nearly any input.
   */
  readonly hasSeparateTitles?: boolean;
}

/** The part of a candidate that a match falls in. Indexes `ZONE_POINTS`. */
export const Zone = { title: 0, host: 1, path: 2, context: 3 } as const;

export type FieldName = "title" | "address" | "host" | "context" | "alias" | "annotation";

/** One stretch of text within which a component must match. */
export interface Field {
  readonly name: FieldName;
  readonly raw: string;
  readonly flattened: string;
  /** `flattened` in lower case; the same length. */
  readonly lower: string;
  /**
   * Whether the text may contain Hangul, kana or Han characters. A `Spelling` can match only such
   * text.
   */
  readonly eastAsian: boolean;
  /**
   * Other ways to type the field's words, such as `WiFi` for “Wi-Fi”. Addresses get no respellings,
   * because those would double the size of the index.
   */
  readonly respellings: readonly Respelling[];
  readonly zone: number;
  /** Where an address's host ends and its path starts. */
  readonly pathStart: number;
}

const ZONES: Readonly<Record<FieldName, number>> = {
  title: Zone.title,
  alias: Zone.title,
  address: Zone.host,
  host: Zone.host,
  context: Zone.context,
  annotation: Zone.context,
};

const EAST_ASIAN = /[\u3041-\ud7a3]/;

export function clip(text: string): string {
  return text.length > MAX_FIELD_LENGTH ? text.slice(0, MAX_FIELD_LENGTH) : text;
}

export function field(name: FieldName, text: string): Field {
  const raw = clip(text);
  const flattened = flatten(raw);
  const pathStart = name === "address" ? hostLength(flattened) : flattened.length + 1;
  const eastAsian = EAST_ASIAN.test(flattened);
  const zone = ZONES[name];
  const respellings = zone === Zone.host ? NO_RESPELLINGS : respellingsOf(raw, flattened);
  return {
    name,
    raw,
    flattened,
    lower: lowerCase(flattened),
    eastAsian,
    respellings,
    zone,
    pathStart,
  };
}

export function zoneAt({ zone, pathStart }: Field, at: number): number {
  return at < pathStart ? zone : Zone.path;
}

/** Returns an item's fields. The title is always the first field, even when it is empty. */
export function fieldsOf({ title, url, context, labels, aliases }: Searchable): Field[] {
  const fields = [field("title", title)];
  if (url) {
    const searched = clip(url);
    const host = punycodeHostOf(searched);
    fields.push(field("address", addressOf(searched)));
    if (host) fields.push(field("host", host));
  }
  if (context) fields.push(field("context", context));
  if (labels) for (const label of labels) fields.push(field("context", label));
  if (aliases) for (const alias of aliases) fields.push(field("alias", alias));
  return fields;
}
