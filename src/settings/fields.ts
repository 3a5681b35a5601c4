/**
 * Schemas that several settings share. In their messages, `{field}` stands for the field's name.
 */

import * as v from "valibot";
import { urlGlob } from "../match/url-glob";

export const BASES = ["tabs", "closed", "bookmarks", "history"] as const;

/** The pages of some sources that match a query and URL patterns. */
export interface PageFilter {
  readonly bases: readonly (typeof BASES)[number][];
  readonly query: string;
  readonly globs: readonly string[];
}

export const NAME = v.pipe(
  v.string(),
  v.trim(),
  v.nonEmpty("{field} must not be empty."),
  v.regex(/^\P{Cc}*$/u, "{field} must be one line of plain text."),
  v.maxLength(60, "{field} must have at most 60 characters."),
);

/**
 * A narrowing key cannot start with `#` or `?`, which have meanings of their own on empty input.
 */
export const NARROW_KEY = v.pipe(
  v.string(),
  v.regex(
    /^[^\s#?]\S{0,7}$/u,
    "{field} must be one to eight characters, with no space, and not start with # or ?.",
  ),
);

export const GLOB = v.pipe(
  v.string(),
  v.trim(),
  v.nonEmpty("{field} must not be empty."),
  v.maxLength(4000, "{field} must have at most 4,000 characters."),
  v.check((pattern) => urlGlob(pattern) !== undefined, "{field} is not a usable pattern."),
);

/** One of some lower-case names, read in any letter case: `"Dark"` means `"dark"`. */
export function choice<const Name extends string>(
  names: readonly Name[],
): v.GenericSchema<unknown, Name> {
  const nameFor = (value: unknown): unknown =>
    names.find((name) => typeof value === "string" && name === value.toLowerCase()) ?? value;
  return v.pipe(v.unknown(), v.transform(nameFor), v.picklist(names));
}

export function wholeNumber([least, most]: readonly [number, number]): v.GenericSchema<number> {
  const range = `{field} must be a whole number from ${least} to ${most}.`;
  return v.pipe(
    v.number(range),
    v.integer(range),
    v.minValue(least, range),
    v.maxValue(most, range),
  );
}

/** A list of named entries needs this check, since sync and merging tell entries apart by name. */
export function distinctlyNamed<T extends { name: string }>(): v.CheckAction<T[], string> {
  return v.check(
    (all: T[]) => new Set(all.map(({ name }) => name)).size === all.length,
    "{field} must each have a different name.",
  );
}

/** Plain words for the names that valibot gives to types. */
const KINDS: ReadonlyMap<string, string> = new Map([
  ["Object", "a set of named values in { }"],
  ["Array", "a list in [ ]"],
  ["string", "text in quotes"],
  ["number", "a number"],
  ["boolean", "true or false"],
  ["null", "empty"],
]);

const MAX_SHOWN = 40;

function nameOfValue({ received }: v.BaseIssue<unknown>): string {
  const shown = received.length > MAX_SHOWN ? `${received.slice(0, MAX_SHOWN)}…` : received;
  return KINDS.get(received) ?? shown;
}

function describeIssue(issue: v.BaseIssue<unknown>, field: string): string {
  if (issue.type === "strict_object" && issue.expected === "never")
    return `${field} is not a setting.`;
  if (issue.received === "undefined") return `${field} is missing.`;
  if (issue.message.includes("{field}")) return issue.message.replace("{field}", () => field);
  if (!issue.expected || issue.kind !== "schema") return `${field} is not valid.`;
  const choices = issue.expected.replace(/^\(|\)$/g, "").split(" | ");
  const expected = new Intl.ListFormat("en", { type: "disjunction" }).format(
    choices.map((choice) => KINDS.get(choice) ?? choice),
  );
  return `${field} must be ${expected}, but it is ${nameOfValue(issue)}.`;
}

/**
 * Parses a value, or throws an error whose message tells the user about the first invalid field.
 * `nameOf` turns the field's dotted path into the name that the message uses.
 */
export function checked<T>(
  schema: v.GenericSchema<unknown, T>,
  value: unknown,
  nameOf = (path: string): string => `“${path}”`,
): T {
  const { success, output, issues } = v.safeParse(schema, value, { abortEarly: true });
  if (success) return output;
  const path = v.getDotPath(issues[0]);
  throw new Error(describeIssue(issues[0], path ? nameOf(path) : "That"));
}
