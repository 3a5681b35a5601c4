/** Turns the few visible list items into rows: highlighted, annotated, and short enough to send. */

import { addressOf } from "../../match/address";
import { clip, field } from "../../match/fields";
import type { Highlight, Matcher } from "../../match/matcher";
import { PartialMatcher } from "../../match/partial/matcher";
import type { Annotations } from "../../match/search";
import { tagsOn } from "../../match/tags";
import { type Candidate, classify } from "../candidate";
import type { Cell, Detail, PromptSettings } from "../category";
import { timeCell } from "../format";
import { PRECEDENCE, type Source, showsPlaces, targetOf } from "../source";
import { type HighlightedText, MORE, type Row, TYPED } from "../view";
import type { ListItem, Match } from "./list-layout";

/** A `data:` URL can be megabytes long. Actions look the whole of it up by the row's id. */
const MAX_URL_SENT = 32_768;

/**
 * Under a date such as `@monday`, a row shows the time of its visit on that date, not of its last
 * visit.
 */
function withTimeThen(cells: readonly Cell[], { time, timeThen }: Candidate): readonly Cell[] {
  if (timeThen === undefined || timeThen === time) return cells;
  return cells.map((cell) => (cell.kind === "time" ? timeCell(timeThen) : cell));
}

function annotationOf(
  source: Source,
  candidate: Candidate,
  promptSettings: PromptSettings,
  wanted?: Detail,
): readonly Cell[] {
  const target = targetOf(source, candidate);
  const detail = wanted ?? promptSettings.detail(target.category);
  if (detail === "none") return [];
  if (source.annotate) return withTimeThen(source.annotate(target), candidate);
  const own = promptSettings.category(target.category)?.annotate?.(target) ?? [];
  const cells = withTimeThen(own, candidate);
  return detail === "rich" ? cells : cells.slice(-1).filter(({ kind }) => kind !== "label");
}

/** Returns what `&` components match against in a source's rows. */
export function annotationsOf(
  source: Source,
  promptSettings: PromptSettings,
): Annotations<Candidate> {
  return {
    textOf: (candidate) =>
      annotationOf(source, candidate, promptSettings, "rich")
        .map(({ text }) => text)
        .join(" "),
    wordsOf: (candidate) =>
      source.annotate
        ? undefined
        : promptSettings.category(targetOf(source, candidate).category)?.annotationWords?.(),
    tags: promptSettings.tags,
  };
}

/** The cells for the tags of a row's page. A brief annotation has them too. */
function tagCells(source: Source, candidate: Candidate, promptSettings: PromptSettings): Cell[] {
  const { tags = [], detail } = promptSettings;
  if (tags.length === 0 || !candidate.url || showsPlaces(source)) return [];
  if (detail(targetOf(source, candidate).category) === "none") return [];
  return tagsOn(candidate.url, tags).map(({ name, color }) => ({ kind: "tag", text: name, color }));
}

/** Highlights in `text` the components for which `isWanted` holds. */
function highlighted(
  text: string,
  matcher: Matcher,
  isWanted: (component: number) => boolean,
): Required<HighlightedText> {
  const { alias = [] } = matcher.highlights([field("alias", text)]);
  return { text: clip(text), highlights: alias.filter(([, , component]) => isWanted(component)) };
}

/** Whether a cell shows the `searched` text, or the last part of it if the text is a path. */
function isCellOf(searched: string, { text }: Cell): boolean {
  return searched === text || searched.endsWith(`/${text}`);
}

function componentsOf(...all: readonly (readonly Highlight[] | undefined)[]): Set<number> {
  return new Set(all.flatMap((highlights = []) => highlights.map(([, , component]) => component)));
}

/**
 * The first of a candidate's aliases and labels that matches a component which the row does not
 * highlight elsewhere.
 */
function matchedAlias(
  { aliases = [], labels = [] }: Candidate,
  matcher: Matcher,
  shown: Set<number>,
): HighlightedText | undefined {
  for (const text of matcher.matchesAll ? [] : [...aliases, ...labels]) {
    const alias = highlighted(text, matcher, (component) => !shown.has(component));
    if (alias.highlights.length > 0) return alias;
  }
  return undefined;
}

function matchRow(
  { source, candidate, table, row, matcher, fold }: Match,
  promptSettings: PromptSettings,
): Row {
  const { id, url, icon, detail, context, labels, permission, depth, inOtherWindow } = candidate;
  const fields = matcher.matchesAll ? [] : table.fields(row);
  const annotation = annotationOf(source, candidate, promptSettings);
  const isCell = (raw: string): boolean => annotation.some((cell) => isCellOf(raw, cell));
  const found = matcher.highlights(
    fields.filter(
      ({ name, raw }) =>
        name === "title" || (name === "address" && !detail) || (name === "context" && isCell(raw)),
    ),
  );
  const title = { text: clip(candidate.title), highlights: found.title };
  const address = url
    ? { text: addressOf(clip(url)).replace(/^([^/]*)\/$/, "$1"), highlights: found.address }
    : undefined;
  const inCells = componentsOf(found.context);
  const cells = annotation.map((cell) =>
    inCells.size > 0 && [context ?? [], labels ?? []].flat().some((raw) => isCellOf(raw, cell))
      ? { ...cell, ...highlighted(cell.text, matcher, (component) => inCells.has(component)) }
      : cell,
  );
  const shown = componentsOf(found.title, found.address, found.context);
  const { category } = targetOf(source, candidate);
  const { actions = [] } = promptSettings.category(category) ?? {};
  const preview = source.preview && (source.preview.key?.(candidate) ?? "any");
  const isPartial = matcher instanceof PartialMatcher;
  // The missing words are not named beside a passage, since the page's text may contain them.
  const missing = isPartial && !candidate.passage ? matcher.missingIn(fields) : [];
  const untitled = title.text.trim() === "" && address;
  const hasAddress = Boolean(address && !detail && !untitled && address.text !== title.text);
  return {
    source: source.name,
    listedAs: source.tier === "reserve" ? source.supplements : undefined,
    isHint: source.tier === "hint" || undefined,
    category,
    id,
    title: untitled ? address : title,
    subtitle: detail ? { text: clip(detail) } : hasAddress ? address : undefined,
    hasAddress,
    passage: candidate.passage,
    isPartial: isPartial || undefined,
    missing: missing.map(({ text }) => text).join(" ") || undefined,
    alias: matchedAlias(candidate, matcher, shown),
    url: url?.slice(0, MAX_URL_SENT),
    icon,
    permission,
    depth: fold === "member" ? 1 : depth,
    fold: fold === "member" ? undefined : fold,
    inOtherWindow,
    inPage: showsPlaces(source) || undefined,
    leadsByName: source.pages?.precedence === PRECEDENCE.tab || undefined,
    hasActions: actions.length > 0,
    removal: actions.find(({ intent }) => intent === "remove")?.hint,
    cells: [...tagCells(source, candidate, promptSettings), ...cells],
    preview: preview === "none" ? undefined : preview,
  };
}

export function rowOf(item: ListItem, promptSettings: PromptSettings): Row {
  if (item.kind === "match") return matchRow(item, promptSettings);
  if (item.kind === "offer") {
    const {
      id,
      title,
      detail,
      url,
      icon,
      permission,
      isWebSearch,
      category = classify(item.offer),
    } = item.offer;
    const subtitle = detail ? { text: detail } : undefined;
    return {
      source: TYPED,
      category,
      id,
      title: { text: title },
      subtitle,
      url,
      icon,
      permission,
      isWebSearch,
      cells: [],
    };
  }
  const { source, title, total, listed } = item.group;
  const text = `${(total - listed).toLocaleString("en")} more in ${title}`;
  return {
    source: MORE,
    category: MORE,
    id: source,
    title: { text },
    icon: { glyph: "more" },
    cells: [],
  };
}
