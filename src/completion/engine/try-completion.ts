/**
 * What Tab does. It is Emacs's `try-completion`, except that the input's last word may stand
 * anywhere in a candidate.
 */

import { addressOf } from "../../match/address";
import { lowerCase } from "../../match/chars";
import { fieldsOf } from "../../match/fields";
import { needleOf } from "../../match/finders/finder";
import { MAX_INPUT_LENGTH, parseQuery } from "../../match/query";
import type { Ranked } from "../../match/ranking";
import { isEditable } from "../../match/typed-url";
import type { Work } from "../../match/work";
import type { Candidate } from "../candidate";
import type { Matches } from "./list-layout";

const AFFIXED = /(^|\s)(?=[!&=^~,%])/g;

/** Input that matches `candidate`: its title, with any word that reads as an affix made literal. */
export function insertionOf({ completion, title, url }: Candidate): string {
  // A backslash would make the space after it part of a word.
  const text = (title.trim() || addressOf(url ?? "")).replace(/\\+(?=\s)/g, "");
  return completion ?? text.replace(AFFIXED, "$1%").slice(0, MAX_INPUT_LENGTH / 2);
}

/**
 * Returns a page's URL as input, for the user to edit or extend. The scheme stays, so that a
 * shortened URL is still opened as an address and does not search for the old page. Any other
 * candidate is inserted as by `insertionOf`.
 */
export function addressInsertionOf(candidate: Candidate): string {
  const { url, completion } = candidate;
  return url && !completion && isEditable(url) ? url : insertionOf(candidate);
}

/** Tab steps through at most this many matches. Emacs calls it `completion-cycle-threshold`. */
const MAX_STEPPED = 10;

/**
 * Lists a source's matches that are not pages, such as folders and names, in their order. Returns
 * none if there are clearly too many to step through.
 */
export function fewNamesIn(all: readonly Matches[], source: string): Candidate[] {
  const names: Candidate[] = [];
  for (const { ranking } of all.filter((one) => one.source.name === source)) {
    const found: Ranked<Candidate>[] = [];
    for (const match of ranking.matches()) {
      if (match.table.item(match.row).url) continue;
      // The limit allows one extra name, for the row that stands for the input itself.
      if (names.length + found.push(match) > MAX_STEPPED + 1) return [];
    }
    found.sort((a, b) => ranking.rankOf(a) - ranking.rankOf(b));
    names.push(...found.map(({ table, row }) => table.item(row)));
  }
  return names;
}

/**
 * Returns the inputs that repeated presses of Tab give, starting with the selected match. `before`
 * is the part of `input` that stays. A match that would leave the input as it is, such as the typed
 * folder itself, is passed over. Returns none if there are too many, or if the selected row is not
 * among them.
 */
export function completionsAmong(
  matches: readonly Candidate[],
  selected: Pick<Candidate, "id">,
  input: string,
  before: string,
): string[] {
  const at = matches.findIndex(({ id }) => id === selected.id);
  if (at < 0) return [];
  const inputs = [...matches.slice(at), ...matches.slice(0, at)].map(
    (one) => before + insertionOf(one),
  );
  const others = [...new Set(inputs)].filter((one) => one.trim() !== input.trim());
  return others.length <= MAX_STEPPED ? others : [];
}

/**
 * Gives a completed path the case that it has in the page's URL, since a server may tell them
 * apart.
 */
export function withCaseOfPath(input: string, { url = "" }: Candidate): string {
  const address = addressOf(url);
  return input.replace(/\S*\/\S*$/, (path) => {
    const at = lowerCase(address).indexOf(lowerCase(path));
    return at < 0 ? path : address.slice(at, at + path.length);
  });
}

/** What follows each occurrence of `word` in the candidate, up to a space or a URL escape. */
function continuations(candidate: Candidate, word: string, caseSensitive: boolean): string[] {
  return fieldsOf(candidate).flatMap(({ flattened, lower }) => {
    const [, ...rests] = (caseSensitive ? flattened : lower).split(word);
    return rests.map((_, n) => /^[^\s%]*/.exec(rests.slice(n).join(word))?.[0] ?? "");
  });
}

function commonLength(a: string, b: string): number {
  let length = 0;
  while (length < a.length && a[length] === b[length]) length++;
  return length;
}

/** The longest text that can be added to `filter` and keep every match; empty if there is none. */
export function* commonContinuation(filter: string, matches: Iterable<Candidate>): Work<string> {
  const { components, caseSensitive } = parseQuery(filter);
  const last = components.at(-1);
  if (last?.kind !== "plain" || last.negated || last.inAnnotation || !filter.endsWith(last.text))
    return "";
  const word = needleOf(last.text, caseSensitive);
  let shared: string[] | undefined;
  for (const match of matches) {
    const own = continuations(match, word, caseSensitive);
    shared = (shared ?? own)
      .map((one) => one.slice(0, Math.max(0, ...own.map((other) => commonLength(one, other)))))
      .filter((one) => one !== "");
    if (shared.length === 0) return "";
    yield;
  }
  return (shared?.[0] ?? "").replace(/[\ud800-\udbff]$/, "");
}
