/**
 * The script that is injected into a page for searching it. It lives in the extension's isolated
 * world, listens to nothing and sends nothing: it only answers the worker's calls.
 */

import { AGENT_KEY, type Agent } from "../contract";
import { Focusing } from "./focusing";
import { light, outline, unlight, unlightAfter } from "./highlighting";
import { elementOf, topLineOf } from "./ranges";
import { Reading } from "./reading";
import { type Positions, positionsOf, Scrolling, scrollersAround } from "./scrolling";

interface Place {
  readonly line: number;
  readonly text: string;
  readonly positions: Positions;
}

/** The place that was jumped to stays lit for long enough to be found. */
const AFTERGLOW_MS = 1500;

const scrolling = new Scrolling();
const focusing = new Focusing();
const marks = new Map<string, Place>();
/** Where the user was before the previews began. */
let origin: Place | undefined;

function here(): Place {
  const { survey } = Reading.current();
  const line = topLineOf(survey);
  const top = survey.lines.at(line);
  const element = top && elementOf(survey, top);
  const scrollers = [document.scrollingElement ?? [], element ? scrollersAround(element) : []];
  return { line, text: top?.text ?? "", positions: positionsOf(scrollers.flat()) };
}

function startPreviewing(): void {
  origin ??= here();
  scrolling.keep([...origin.positions.keys()]);
}

const agent: Agent = {
  lines() {
    const { survey } = Reading.afresh();
    const text = survey.lines.map((line) => line.text).join("\n");
    return { text, top: origin?.line ?? topLineOf(survey), truncated: survey.truncated };
  },

  headings: () => Reading.afresh().headings.map(({ element: _, ...heading }) => heading),
  controls: () => Reading.afresh().controls.map(({ element: _, ...control }) => control),
  blocks: () => focusing.read(),

  show(spot, band) {
    const mark = spot.list === "mark" ? marks.get(spot.text) : undefined;
    const found = spot.list === "mark" ? undefined : Reading.locate(spot);
    startPreviewing();
    if (mark) scrolling.goTo(mark.positions);
    if (found) {
      light(found.range, found.matches);
      if (found.element && spot.list === "control") outline(found.element);
      scrolling.reveal(found.element ?? found.matches[0] ?? found.range, band);
    }
    return Boolean(mark ?? found);
  },

  showOnlyBlocks(numbers, lasting) {
    startPreviewing();
    focusing.showOnly(numbers);
    if (lasting) focusing.keep();
  },

  restore() {
    origin = undefined;
    unlight();
    focusing.restore();
    scrolling.restore();
  },

  keep() {
    origin = undefined;
    unlightAfter(AFTERGLOW_MS);
    focusing.restore();
    scrolling.forget();
  },

  activate(spot) {
    const element = Reading.locate(spot)?.element as HTMLElement | undefined;
    if (
      element &&
      element.tabIndex < 0 &&
      !element.hasAttribute("tabindex") &&
      !element.isContentEditable
    ) {
      // A landmark takes the focus only with this.
      element.tabIndex = -1;
      element.addEventListener("focusout", () => element.removeAttribute("tabindex"), {
        once: true,
      });
    }
    element?.focus({ preventScroll: true });
    if (element?.matches("a[href], [role=link]")) element.click();
  },

  mark(id) {
    const place = origin ?? here();
    const positions = new Map([...place.positions, ...scrolling.before]);
    marks.set(id, { ...place, positions });
    const { left = 0, top = 0 } = positions.get(document.scrollingElement ?? document.body) ?? {};
    return { x: left, y: top };
  },

  marks: () => Object.fromEntries(Array.from(marks, ([id, { text }]) => [id, text])),
};

Object.assign(globalThis, { [Symbol.for(AGENT_KEY)]: agent });
