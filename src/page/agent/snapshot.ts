/** Keeps the page as it was last read, and finds places in it. */

import { once } from "../../match/work";
import type { Place } from "../contract";
import { BodyText } from "./body-text";
import { rangeOf } from "./ranges";
import { controlsOf, headingsOf } from "./structure";

export interface Located {
  readonly range: Range;
  readonly matches: readonly Range[];
  readonly element?: Element;
}

/** A snapshot expires, because it holds on to nodes that the page may have dropped. */
const TTL_MS = 5 * 60_000;

/** Finds the item with a place's text that is nearest to its number, since the page may have changed. */
function nearest<T extends { readonly text: string }>(
  items: readonly T[],
  { number, text }: Place,
): T | undefined {
  for (let step = 0; step <= Math.max(number, items.length); step++) {
    const found = [items[number + step], items[number - step]].find((one) => one?.text === text);
    if (found) return found;
  }
  return undefined;
}

export class PageSnapshot {
  private static latest?: PageSnapshot;
  private static expiry?: ReturnType<typeof setTimeout>;
  readonly bodyText = new BodyText();
  readonly headings = once(() => headingsOf(this.bodyText));
  readonly controls = once(() => controlsOf(this.bodyText));

  static retake(): PageSnapshot {
    // The viewer's text is out of every extension's reach.
    if (document.contentType === "application/pdf")
      throw new Error("A PDF cannot be searched from here.");
    clearTimeout(PageSnapshot.expiry);
    PageSnapshot.expiry = setTimeout(() => {
      PageSnapshot.latest = undefined;
    }, TTL_MS);
    PageSnapshot.latest = new PageSnapshot();
    return PageSnapshot.latest;
  }

  static current(): PageSnapshot {
    return PageSnapshot.latest ?? PageSnapshot.retake();
  }

  static locate(place: Place): Located | undefined {
    return PageSnapshot.latest?.find(place) ?? PageSnapshot.retake().find(place);
  }

  private find(place: Place): Located | undefined {
    const { bodyText } = this;
    if (place.list === "line") {
      const line = nearest(bodyText.lines, place);
      const range = line && rangeOf(bodyText, line);
      return (
        range && {
          range,
          matches: (place.spans ?? []).flatMap((span) => rangeOf(bodyText, line, ...span) ?? []),
        }
      );
    }
    const items = place.list === "heading" ? this.headings() : this.controls();
    const element = nearest<(typeof items)[number]>(items, place)?.element;
    if (!element?.isConnected) return undefined;
    const range = element.ownerDocument.createRange();
    range.selectNodeContents(element);
    // A whole landmark in the colour of a match would be too much.
    return { range, element, matches: element.querySelector("p, li") ? [] : [range] };
  }
}
