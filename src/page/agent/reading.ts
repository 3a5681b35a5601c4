/** The page as it was last read, and the finding of spots in it. */

import type { Spot } from "../contract";
import { rangeOf } from "./ranges";
import { controlsOf, headingsOf } from "./structure";
import { Survey } from "./survey";

export interface Located {
  readonly range: Range;
  readonly matches: readonly Range[];
  readonly element?: Element;
}

/** A reading holds on to nodes that the page may have dropped. */
const LIFE_MS = 5 * 60_000;

/** The page may have changed: the text says which is meant, and the number only where to look first. */
function nearest<T extends { readonly text: string }>(
  items: readonly T[],
  { number, text }: Spot,
): T | undefined {
  for (let step = 0; step <= Math.max(number, items.length); step++) {
    const found = [items[number + step], items[number - step]].find((one) => one?.text === text);
    if (found) return found;
  }
  return undefined;
}

export class Reading {
  private static latest?: Reading;
  private static expiry?: ReturnType<typeof setTimeout>;
  readonly survey = new Survey();
  private found: {
    headings?: ReturnType<typeof headingsOf>;
    controls?: ReturnType<typeof controlsOf>;
  } = {};

  static afresh(): Reading {
    // The viewer's text is out of every extension's reach.
    if (document.contentType === "application/pdf")
      throw new Error("A PDF cannot be searched from here.");
    clearTimeout(Reading.expiry);
    Reading.expiry = setTimeout(() => {
      Reading.latest = undefined;
    }, LIFE_MS);
    Reading.latest = new Reading();
    return Reading.latest;
  }

  static current(): Reading {
    return Reading.latest ?? Reading.afresh();
  }

  static locate(spot: Spot): Located | undefined {
    return Reading.latest?.find(spot) ?? Reading.afresh().find(spot);
  }

  get headings(): ReturnType<typeof headingsOf> {
    this.found.headings ??= headingsOf(this.survey);
    return this.found.headings;
  }

  get controls(): ReturnType<typeof controlsOf> {
    this.found.controls ??= controlsOf(this.survey);
    return this.found.controls;
  }

  private find(spot: Spot): Located | undefined {
    const { survey } = this;
    if (spot.list === "line") {
      const line = nearest(survey.lines, spot);
      const range = line && rangeOf(survey, line);
      return (
        range && {
          range,
          matches: (spot.spans ?? []).flatMap((span) => rangeOf(survey, line, ...span) ?? []),
        }
      );
    }
    const { element } =
      (spot.list === "heading" ? nearest(this.headings, spot) : nearest(this.controls, spot)) ?? {};
    if (!element?.isConnected) return undefined;
    const range = element.ownerDocument.createRange();
    range.selectNodeContents(element);
    // A whole landmark in the colour of a match would be too much.
    return { range, element, matches: element.querySelector("p, li") ? [] : [range] };
  }
}
