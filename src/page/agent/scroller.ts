/** Scrolling something into the part of the page that can be seen, and scrolling back. */

import type { Band } from "../contract";
import { containerOf } from "./body-text";

export type Positions = Map<Element, ScrollToOptions>;

/** A rectangle in the pixels of the top frame's viewport. */
interface Extent {
  readonly top: number;
  readonly bottom: number;
  readonly left: number;
  readonly right: number;
}

/** A match that is this far inside the band is left where it is. Page headers take the top. */
const MARGIN = { top: 0.25, bottom: 0.12 };

function inTopFrame({ top, bottom, left, right }: Extent, owner: Document | null): Extent {
  const frame = owner?.defaultView?.frameElement;
  if (!frame) return { top, bottom, left, right };
  const box = frame.getBoundingClientRect();
  const [x, y] = [box.left + frame.clientLeft, box.top + frame.clientTop];
  return inTopFrame(
    { top: top + y, bottom: bottom + y, left: left + x, right: right + x },
    frame.ownerDocument,
  );
}

function nodeOf(target: Range | Element): Node {
  return "startContainer" in target ? target.startContainer : target;
}

export function rectOf(target: Range | Element): Extent {
  return inTopFrame(target.getBoundingClientRect(), nodeOf(target).ownerDocument);
}

function isRoot(element: Element): boolean {
  return element === element.ownerDocument.scrollingElement;
}

/** Returns the rectangle through which a scroller shows its content. */
export function windowOf(scroller: Element): Extent {
  const whole = { top: 0, left: 0, bottom: scroller.clientHeight, right: scroller.clientWidth };
  return isRoot(scroller) ? inTopFrame(whole, scroller.ownerDocument) : rectOf(scroller);
}

/** Lists the scrollable ancestors of a node, innermost first. */
export function scrollersAround(node: Node): Element[] {
  const scrollers: Element[] = [];
  let fixedIn: Document | undefined;
  for (let element = containerOf(node); element; element = containerOf(element)) {
    const { overflow, position } = getComputedStyle(element);
    const overflows = (): boolean =>
      element.scrollHeight > element.clientHeight || element.scrollWidth > element.clientWidth;
    // The overflow of the body is usually the viewport's, and the body itself does not scroll.
    const propagatesOverflow =
      element.localName === "body" &&
      getComputedStyle(element.parentElement ?? element).overflow === "visible";
    if (
      isRoot(element)
        ? fixedIn !== element.ownerDocument
        : /auto|scroll/.test(overflow) && !propagatesOverflow && overflows()
    )
      scrollers.push(element);
    if (position === "fixed") fixedIn = element.ownerDocument;
  }
  return scrollers;
}

export function positionsOf(scrollers: readonly Element[]): Positions {
  return new Map(scrollers.map((one) => [one, { top: one.scrollTop, left: one.scrollLeft }]));
}

function scrollNeeded(rect: Extent, top: number, bottom: number): number {
  const height = bottom - top;
  // Only the start of a tall target has to be in view.
  const end = Math.min(rect.bottom, rect.top + height / 3);
  const settled = rect.top >= top + height * MARGIN.top && end <= bottom - height * MARGIN.bottom;
  return settled ? 0 : (rect.top + end) / 2 - (top + bottom) / 2;
}

/** Every scroll position that a prompt has changed, with what it was. */
export class Scroller {
  readonly before: Positions = new Map();
  private spacers: Animation[] = [];

  keep(scrollers: readonly Element[]): void {
    for (const [one, position] of positionsOf(scrollers))
      if (!this.before.has(one)) this.before.set(one, position);
  }

  goTo(positions: Positions): void {
    this.keep([...positions.keys()]);
    for (const [one, position] of positions) one.scrollTo({ ...position, behavior: "instant" });
  }

  reveal(target: Range | Element, band: Band): void {
    const scrollers = scrollersAround(nodeOf(target));
    const [top, bottom] = [band.top * innerHeight, band.bottom * innerHeight];
    const centreIn = (scroller: Element): void => {
      const [rect, view] = [rectOf(target), windowOf(scroller)];
      const [from, to] = [Math.max(view.top, top), Math.min(view.bottom, bottom)];
      const overlaps =
        to - from > 2 * (rect.bottom - rect.top) || scroller === document.scrollingElement;
      const aside = rect.left < view.left || Math.min(rect.right, rect.left + 80) > view.right;
      scroller.scrollBy({
        top: overlaps ? scrollNeeded(rect, from, to) : scrollNeeded(rect, view.top, view.bottom),
        left: aside ? rect.left - (view.left + view.right) / 2 : 0,
        behavior: "instant",
      });
    };
    this.keep(scrollers);
    scrollers.forEach(centreIn);
    for (const scroller of scrollers.toReversed()) {
      const missing = scrollNeeded(rectOf(target), top, bottom);
      if (missing < 1 || rectOf(target).bottom < bottom - (bottom - top) * MARGIN.bottom) return;
      this.makeRoom(scroller, missing);
      centreIn(scroller);
    }
  }

  /** Keeps the current scroll positions, and drops the saved ones and any added room. */
  forget(): void {
    for (const room of this.spacers.splice(0)) room.cancel();
    this.before.clear();
  }

  restore(): void {
    this.goTo(new Map(this.before));
    this.forget();
  }

  /**
   * Adds room below the page's end so that it can scroll above the prompt. An animation does this
   * without changing the DOM.
   */
  private makeRoom(scroller: Element, height: number): void {
    const last = isRoot(scroller)
      ? scroller.ownerDocument.documentElement
      : scroller.lastElementChild;
    if (!last) return;
    const below = windowOf(scroller).bottom - rectOf(last).bottom;
    const room = Math.max(below, 0) + height;
    // Firefox cannot scroll into the root's margin.
    const padding = `${Number.parseFloat(getComputedStyle(last).paddingBottom) + room}px`;
    const style = isRoot(scroller)
      ? { paddingBottom: padding, boxSizing: "content-box" }
      : { marginBottom: `${room}px` };
    this.spacers.push(last.animate([style, style], { fill: "forwards" }));
  }
}
