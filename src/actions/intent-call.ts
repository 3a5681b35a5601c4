/** The argument of an intent handler, and functions that resolve the rows it acts on. */

import { classify, type Ref, type Target } from "../completion/candidate";
import type { Context } from "../completion/context";
import type { Completion } from "../completion/engine/completion";
import type { Search } from "../completion/engine/search";
import type { Intent } from "../completion/keymap";
import { type Outcome, refuse } from "../completion/outcome";
import type { PromptInfo } from "../completion/prompt";
import type { IntentRequest, Reply } from "../completion/protocol";
import { type Awaitable, type Offer, type Source, showsPlaces } from "../completion/source";
import { type ListedFor, type Mark, TYPED } from "../completion/view";

export interface IntentCall extends IntentRequest {
  readonly context: Context;
  readonly info: PromptInfo;
  readonly completion: Completion;
}

export type IntentResult = Outcome | Exclude<Reply, { kind: "enter" }>;

export type IntentHandlers = Partial<Record<Intent, (call: IntentCall) => Awaitable<IntentResult>>>;

export const ROW_MISSING = refuse("That is gone, and has been dropped from the list.");

export async function offerOf(call: IntentCall, ref: Ref | undefined): Promise<Offer | undefined> {
  return (await call.completion.offersFor(call)).find(({ id }) => !ref || id === ref.id);
}

/** Gives a row that quotes a page's text the input, without the marks of `#search#filter`. */
function withQuery(
  call: IntentCall,
  { source, target }: { source: Source; target: Target },
): Target {
  if (!showsPlaces(source) && !target.passage) return target;
  const { query, filter } = call.completion.sources.split(call);
  return { ...target, query: (query ?? filter).trim() };
}

export async function targetAt(call: IntentCall, ref: Ref): Promise<Target | undefined> {
  if (ref.source !== TYPED) {
    const row = await call.completion.resolve(ref);
    return row && withQuery(call, row);
  }
  const offer = await offerOf(call, ref);
  return (
    offer && {
      id: offer.id,
      title: offer.completion ?? offer.title,
      url: offer.url,
      category: offer.category ?? classify(offer),
    }
  );
}

function keyOfList({ input, narrow, keyWasTyped = false, opened = [] }: ListedFor): string {
  return JSON.stringify([input, narrow, keyWasTyped, opened]);
}

/**
 * Returns the search that produced `list`. The current search is reused if it is for that list and
 * has finished. Otherwise the search runs again.
 */
async function searchOf(completion: Completion, list?: ListedFor): Promise<Search | undefined> {
  const { question, result } = completion;
  const isOnShow = list && question && keyOfList(list) === keyOfList(question);
  const isWhole = result?.progress === "final" && !result.problem;
  return !list || (isOnShow && isWhole) ? result?.search : completion.searchFor(list);
}

/**
 * Maps each row to the other URLs that were merged into it: spellings of its URL, and look-alikes.
 * For a marked row, these come from the list in which it was marked.
 */
async function mergedInto(
  { completion }: IntentCall,
  rows: readonly Mark[],
): Promise<Map<Mark, Target["merged"]>> {
  const merged = new Map<Mark, Target["merged"]>();
  const canMerge = ({ source }: Mark): boolean =>
    completion.prompt.sources.some(
      ({ name, pages, tier }) => name === source && (pages || tier === "reserve"),
    );
  const byList = Map.groupBy(rows.filter(canMerge), ({ listedFor }) => JSON.stringify(listedFor));
  for (const some of byList.values()) {
    const search = await searchOf(completion, some[0].listedFor);
    for (const [n, urls] of (search?.mergedInto(some) ?? []).entries()) merged.set(some[n], urls);
  }
  return merged;
}

/** Resolves the marked rows, or else the selection. Skips rows that no longer exist. */
export async function targetsOf(call: IntentCall): Promise<Target[]> {
  const refs = call.marked.length > 0 ? call.marked : call.selected ? [call.selected] : [];
  const targets = await Promise.all(refs.map((ref) => targetAt(call, ref)));
  const byRow = await mergedInto(call, refs);
  return targets.flatMap((target, n) => {
    const merged = byRow.get(refs[n]);
    return target && merged?.length ? { ...target, merged } : (target ?? []);
  });
}

/**
 * Resolves every match, listed or not. A place is resolved by itself, which gives it its
 * highlights.
 */
export async function everyMatchOf(call: IntentCall): Promise<Target[]> {
  const targets: Target[] = [];
  for (const row of await call.completion.matches()) {
    const { source, target } = row;
    const place = showsPlaces(source) && (await targetAt(call, { ...target, source: source.name }));
    targets.push(place || withQuery(call, row));
  }
  return targets;
}

export async function onTargets(
  call: IntentCall,
  act: (targets: Target[]) => Outcome | Promise<Outcome>,
): Promise<Outcome> {
  const targets = await targetsOf(call);
  if (targets.length > 0) return act(targets);
  return call.selected || call.marked.length > 0 ? ROW_MISSING : refuse("No row is selected.");
}
