/**
 * Builds the view, which is the part of a result that the popup draws, and decides when the view
 * may be sent.
 */

import type { PromptSettings } from "../category";
import type { Prompt } from "../prompt";
import type { Question, Row, View } from "../view";
import type { ListItem, ListLayout } from "./list-layout";
import { withInside, withTwinsToldApart } from "./neighbours";
import type { Result } from "./result";
import { rowOf } from "./rows";

/** Only a screenful and a little more, to either side of the selection, crosses the port. */
const USUAL_SCREENFUL = 14;
const SPARE_ROWS = 6;

interface ViewQuestion extends Question {
  readonly isPartialChosen: boolean;
}

/**
 * The position that is selected when the chosen row has gone. It is among the partial matches only
 * if the chosen row was, so that a repeated key, such as Remove, never crosses from matches to
 * partial matches or back. It is never a hint or a pinned offer.
 */
function successorIn(layout: ListLayout, position: number, isPartial: boolean): number {
  const { groups, length, pinned } = layout;
  const partial = groups.find((group) => group.isPartial);
  const first = partial && isPartial ? partial.start : 0;
  const beforeHints = groups.find((group) => group.isHint)?.start ?? length - pinned.length;
  const end = partial ? partial.start + (isPartial ? partial.length : 0) : beforeHints;
  return Math.max(first, Math.min(position, end - 1));
}

function selectionIn(layout: ListLayout, question: ViewQuestion, prompt: Prompt): number {
  const { input, chosen, isPartialChosen } = question;
  if (chosen && !chosen.ref) return Math.max(0, Math.min(chosen.position, layout.length - 1));
  if (chosen?.ref) {
    const position = layout.positionOf(chosen.ref);
    return position >= 0 ? position : successorIn(layout, chosen.position, isPartialChosen);
  }
  const id = prompt.default;
  if (input !== "" || id === undefined) return 0;
  const starts = layout.groups.map(({ source }) => layout.positionOf({ source, id }));
  return starts.find((position) => position >= 0) ?? 0;
}

/**
 * Makes the rows of consecutive items. A row's neighbours are those that fit on a screen with it.
 */
function rowsOf(
  items: readonly ListItem[],
  promptSettings: PromptSettings,
  screenful = USUAL_SCREENFUL,
): Row[] {
  const rows = withTwinsToldApart(items.map((item) => rowOf(item, promptSettings)));
  return items.map((item, n) => {
    const contents = item.kind === "match" ? item.candidate.contents : undefined;
    if (!contents || contents.as === "quote") return rows[n];
    return withInside(rows[n], contents, rows.slice(Math.max(0, n - screenful + 1), n + screenful));
  });
}

/** Returns the view, and for each row the URLs of history whose data the row shows. */
export function viewOf(
  question: ViewQuestion,
  result: Result,
  prompt: Prompt,
  promptSettings: PromptSettings,
): { view: View; visitedUrls: (readonly string[])[] } {
  const { leading, layout, progress, isFirstRowFinal, problem, status, shownStep } = result;
  const { groups, length, total } = layout;
  const selection = selectionIn(layout, question, prompt);
  const centre = question.around ?? selection;
  const reach = Math.max(question.shown ?? 0, USUAL_SCREENFUL) + SPARE_ROWS;
  const from = Math.max(0, Math.min(centre, length - 1) - reach);
  const items = layout.itemsIn(from, centre + reach);
  const isInWindow = selection >= from && selection < centre + reach;
  const away = isInWindow ? [] : layout.itemsIn(selection, selection + 1);
  const pinned = layout.pinned.map((offer) => rowOf({ kind: "offer", offer }, promptSettings));
  const view = {
    progress,
    isFirstRowFinal,
    problem,
    status,
    shownStep,
    serial: question.serial,
    groups,
    length,
    total,
    rows: rowsOf(items, promptSettings, question.shown),
    pinned: pinned.length > 0 ? pinned : undefined,
    isLoose: total > 0 && leading?.strength === "close",
    from,
    anchor: {
      position: selection,
      ref: question.chosen?.ref,
      row: rowsOf(away, promptSettings).at(0),
    },
    fallback: total > 0 ? leading?.fallback : undefined,
  };
  const visitedUrls = items.map(
    (item) =>
      (item.kind !== "more" && (item.kind === "match" ? item.candidate : item.offer).visitedUrls) ||
      [],
  );
  return { view, visitedUrls };
}

/**
 * A browser that has just started is slow to check URLs. After this long, the rows above the first
 * row from history are sent without the rest.
 */
const PARTIAL_VIEW_MS = 30;

/** Holds a view back until it is known that none of its rows shows a page that has left history. */
export class ViewGate {
  private timer?: ReturnType<typeof setTimeout>;

  /** `retry` is called once the browser has checked the URLs of a view that was held back. */
  constructor(
    private readonly settings: PromptSettings,
    private readonly show: (view: View) => void,
    private readonly retry: () => void,
  ) {}

  /**
   * Sends the view or holds it back. A view with a deleted page is dropped, since its source is
   * about to report the change.
   */
  pass({ view, visitedUrls }: ReturnType<typeof viewOf>): void {
    this.drop();
    const deleted = this.settings.findDeleted?.(visitedUrls.flat()) ?? [];
    if (deleted instanceof Promise) {
      const rows = view.rows.slice(
        0,
        visitedUrls.findIndex((urls) => urls.length > 0),
      );
      const partial: View = { ...view, rows, progress: "loading", isFirstRowFinal: false };
      if (rows.length > 0) this.timer = setTimeout(() => this.show(partial), PARTIAL_VIEW_MS);
      void deleted.then(this.retry);
    } else if (deleted.length === 0) this.show(view);
  }

  drop(): void {
    clearTimeout(this.timer);
  }
}
