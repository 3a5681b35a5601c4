/** Explains why a row is in the list, and how its score was computed. */

import { upperFirst } from "es-toolkit";
import { type PromptSettings, titleOfCategory } from "../../completion/category";
import type { Match } from "../../completion/engine/list-layout";
import type { Raise } from "../../completion/engine/raising";
import type { Search } from "../../completion/engine/search";
import { keyLabel } from "../../completion/format";
import { targetOf } from "../../completion/source";
import { type FieldName, fieldsOf } from "../../match/fields";
import { PartialMatcher } from "../../match/partial/matcher";
import { NAMED, SOURCE_POINTS } from "../../match/weights";
import type { Fact } from "../feature";

const FIELDS: Readonly<Record<FieldName, string>> = {
  title: "the title",
  address: "the URL",
  host: "the host",
  context: "the folder, group or container",
  alias: "another of its titles",
  annotation: "the annotation",
};

function points(value: number): string {
  return value.toLocaleString("en", { maximumFractionDigits: 1 });
}

function whatMatched({ candidate, matcher }: Match): string[] {
  const fields = fieldsOf(candidate).map((one) => ({
    ...one,
    found: matcher.highlights([one])[one.name] ?? [],
  }));
  return matcher.wanted.map((term, component) => {
    const { text } = term;
    const places = fields.flatMap(({ name, raw, found }) => {
      const parts = found.flatMap(([start, end, n]) =>
        n === component ? raw.slice(start, end) : [],
      );
      return parts.length > 0 ? `“${parts.join("…")}” in ${FIELDS[name]}` : [];
    });
    return `${text}: ${places.join(", ") || (matcher.missingIn(fields).includes(term) ? "missing" : "everything")}`;
  });
}

function scoreOf(
  { source, candidate, matcher, prior, table, row, score }: Match,
  raises: readonly Raise[],
  category: string,
  promptSettings: PromptSettings,
): string {
  if (source.tier === "first") return "None: it comes first, whatever else matches";
  if (promptSettings.category(category)?.sort === "given")
    return "None: rows stay in their source’s order";
  if (matcher instanceof PartialMatcher)
    return `${points(score)}, as a partial match: each word counts by how rare it is`;
  // The query's `&` terms only filter rows, and add nothing to a score.
  const quality = matcher.withAnnotationTerms([]).score(fieldsOf(candidate), () => "");
  const own = (SOURCE_POINTS as Readonly<Record<string, number | undefined>>)[category] ?? 0;
  const parts = {
    match: quality,
    source: own,
    "recent use": prior - own,
    site: 0,
    "earlier choices": 0,
  };
  for (const raise of raises)
    if (raise.table === table && raise.row === row) parts[raise.reason] += raise.points;
  const total = Object.values(parts).reduce((a, b) => a + b);
  if (Math.floor(score) === NAMED && total < NAMED) return `${NAMED}, since its name was typed`;
  const sum = Object.entries(parts).map(
    ([name, value]) => `${name} ${points(Math.abs(value) < 0.05 ? 0 : value)}`,
  );
  return `${points(total)} = ${sum.join(" + ")}`;
}

export function explain(
  match: Match,
  { fallback, raises, request }: Search,
  promptSettings: PromptSettings,
): Fact[] {
  const { source, candidate } = match;
  const { category } = targetOf(source, candidate);
  const name = source.family?.title ? `${source.family.title}: ${source.title}` : source.title;
  const isFirst = source.tier === "first";
  const matched = isFirst ? ["Its name, typed in full"] : whatMatched(match);
  const kind = promptSettings.category(category);
  const annotator = source.annotate
    ? "The source’s own"
    : kind?.annotate && upperFirst(promptSettings.detail(category));
  return [
    {
      title: "Source",
      detail: source.narrow ? `${name}; “${keyLabel(source.narrow.key)}” narrows to it` : name,
    },
    { title: "Category", detail: kind ? titleOfCategory(kind) : "None" },
    {
      title: "Matched",
      detail:
        matched.length > 0
          ? matched.join(" · ") +
            (fallback && !(match.matcher instanceof PartialMatcher) ? ` (${fallback})` : "")
          : "No word was asked for",
    },
    {
      title: "Score",
      detail: request.isTimeline
        ? "None: the newest rows come first"
        : scoreOf(match, raises, category, promptSettings),
    },
    { title: "Annotation", detail: annotator ?? "None" },
  ];
}
