/** Lists a scope, and applies an edited text as one step of undo, for either kind of list. */

import { isEqual } from "es-toolkit";
import { listOf, sentences } from "../../actions/batch";
import { asOneStep, type UndoStep, undoList } from "../../actions/undo";
import type { Warning } from "../../completion/category";
import { count } from "../../completion/format";
import { reasonOf, stay } from "../../completion/outcome";
import { settings } from "../../platform/settings";
import type { Backend, Report } from "./backend";
import { bookmarkBackend } from "./bookmarks";
import { MAX_ENTRIES, setApplied, storeDraft, wasApplied } from "./drafts";
import {
  byId,
  type EditScope,
  isHeading,
  type Listing,
  type ListKind,
  listingOf,
  writeListing,
} from "./listing";
import { entryOf, type Plan, planOf, type Staleness, stalenessOf } from "./plan";
import type { Answer, Draft } from "./protocol";
import { tabBackend } from "./tabs";
import { NOUNS, summaryOf } from "./wording";

const BACKENDS: Readonly<Record<ListKind, Backend>> = {
  tabs: tabBackend,
  bookmarks: bookmarkBackend,
};

const ALREADY_APPLIED =
  "This list has already been applied, in another tab or before an interruption. Copy any lines that you still need, and choose “Start again”.";

/** Throws if the list is too long to edit. */
export async function list(scope: EditScope): Promise<Listing> {
  const backend = BACKENDS[scope.kind];
  // The settings say which pages are hidden.
  await settings.read();
  const listing = listingOf(await backend.read(), scope, await backend.home?.());
  if (listing.entries.length <= MAX_ENTRIES) return listing;
  throw new Error(
    `At most ${count(MAX_ENTRIES, ["line", "lines"])} can be edited at once. Choose a folder, or search and export the matches.`,
  );
}

export async function restart(id: string, scope: EditScope): Promise<Draft> {
  const listing = await list(scope);
  const draft = { id, scope, listing, listedAt: Date.now(), text: writeListing(listing) };
  await storeDraft(draft);
  return draft;
}

export async function check(listing: Listing): Promise<Staleness> {
  return stalenessOf(listing, await BACKENDS[listing.kind].read());
}

function emptiedWarning({ kind }: Listing, { entries, changes }: Plan): Warning | undefined {
  const { length } = changes.filter((change) => !change.after && !isHeading(entryOf(change)));
  if (length === 0 || !entries.every(isHeading)) return undefined;
  return {
    question: `${kind === "tabs" ? "Close" : "Delete"} ${count(length, NOUNS[kind].link)}`,
    consequence: "The text has no links left.",
  };
}

/** Joins the usual questions into one. */
function oneQuestion(all: readonly (Warning | undefined)[]): Required<Warning> | undefined {
  const warnings = all.filter((warning) => warning !== undefined);
  if (warnings.length === 0) return undefined;
  const questions = [...new Set(warnings.map(({ question }) => question))];
  return {
    question: questions
      .map((one, n) => (n > 0 ? one[0].toLowerCase() + one.slice(1) : one))
      .join(", and "),
    consequence: sentences(...new Set(warnings.map(({ consequence }) => consequence))),
  };
}

function remarksOn({ skipped }: Plan, { failures, kept }: Report): string[] {
  const stale = skipped.filter(({ reason }) => reason === "stale").map(entryOf);
  return [
    ...Array.from(
      Map.groupBy(failures, ({ reason }) => reason),
      ([reason, some]) => `Failed for ${listOf(some.map(({ item }) => item))}: ${reason}`,
    ),
    ...(stale.length > 0
      ? [`Changed in the browser meanwhile, and left alone: ${listOf(stale)}.`]
      : []),
    ...(kept.length > 0 ? [`Not empty, and so kept: ${listOf(kept)}.`] : []),
  ];
}

/**
 * Asks the question that a plan raises, unless it is the confirmed one, or else carries the plan
 * out.
 */
async function applyIn(step: UndoStep, draft: Draft, confirmed?: Warning): Promise<Answer> {
  // A new line has no id, so nothing in the browser tells that the line has been added before.
  if (await wasApplied(draft)) throw new Error(ALREADY_APPLIED);
  const { scope, listing, text } = draft;
  const { kind, home } = listing;
  const backend = BACKENDS[kind];
  const tree = await backend.read();
  const plan = planOf(listing, text, stalenessOf(listing, tree));
  const [problem] = plan.problems;
  if (problem) throw new Error(`Line ${problem.line + 1}: ${problem.message}`);
  const warning = oneQuestion([
    emptiedWarning(listing, plan),
    ...(await backend.warnings(plan, tree)),
  ]);
  if (warning && !isEqual(warning, confirmed)) return { kind: "question", warning };

  // This is stored first, since the worker may stop between two changes.
  await setApplied(draft, true);
  const report: Report = { failures: [], kept: [], added: [] };
  if (plan.changes.length > 0)
    await backend.apply({ step, plan, tree, home, report }).catch((error: unknown) => {
      report.stoppedBy = reasonOf(error);
    });
  const notMade = byId([...report.failures.map(({ item }) => item), ...report.kept]);
  const made = plan.changes.filter((change) => !notMade.has(entryOf(change).id));
  const alone = new Set([
    ...(scope.alone ?? []),
    ...plan.entries.map(({ id }) => id),
    ...report.added,
  ]);
  return {
    kind: "applied",
    message: report.stoppedBy
      ? `Not every change was made. ${report.stoppedBy}`
      : summaryOf(kind, made),
    remarks: remarksOn(plan, report),
    isFailure: report.stoppedBy !== undefined || report.failures.length > 0,
    scope: scope.whole ? { ...scope, alone: [...alone] } : scope,
  };
}

/** The plan is made inside the step, so that no other command changes the browser in between. */
export async function apply(draft: Draft, confirmed?: Warning): Promise<Answer> {
  const answers: Answer[] = [];
  let earlierId: string | undefined;
  await asOneStep(`editing ${draft.listing.kind} as text`, async (step) => {
    earlierId = (await undoList.latest())?.id;
    answers.push(await applyIn(step, draft, confirmed));
    return stay();
  });
  const [[answer], stepId] = [answers, (await undoList.latest())?.id];
  if (answer.kind === "question") return answer;
  // Nothing was changed, so the user may correct the text and apply it again.
  if (stepId === earlierId) return setApplied(draft, false).then(() => answer);
  // A page that reloads gets a new listing in place of the applied text.
  await storeDraft({ id: draft.id, scope: answer.scope });
  return { ...answer, stepId };
}
