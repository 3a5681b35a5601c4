/** From lines of text back to where they lie in the page. */

import { rectOf, scrollersAround, windowOf } from "./scrolling";
import { containerOf, inkOf, type Line, type Survey } from "./survey";

/** The place of a line's nth character. Spaces are not counted, since lines have theirs collapsed. */
function seek({ nodes }: Survey, line: Line, nth: number): [Text, number] | undefined {
  let left = line.skip + nth;
  for (let n = line.node; n < nodes.length; n++) {
    const { data } = nodes[n];
    for (let at = n === line.node ? line.offset : 0; at < data.length; at++) {
      if (/\S/.test(data[at]) && left-- === 0) return [nodes[n], at];
    }
  }
  return undefined;
}

/** Undefined where the page has changed under it. */
export function rangeOf(
  survey: Survey,
  line: Line,
  start = 0,
  end = line.text.length,
): Range | undefined {
  const first = seek(survey, line, inkOf(line.text.slice(0, start)));
  const last = seek(survey, line, inkOf(line.text.slice(0, end)) - 1);
  if (!first?.[0].isConnected || !last) return undefined;
  const range = first[0].ownerDocument.createRange();
  range.setStart(...first);
  // No range can cross the edge of a shadow tree.
  if (first[0].getRootNode() === last[0].getRootNode()) range.setEnd(last[0], last[1] + 1);
  else range.setEnd(first[0], first[0].length);
  return range;
}

export function elementOf(survey: Survey, line: Line): Element | undefined {
  const [node] = seek(survey, line, 0) ?? [];
  return node && containerOf(node);
}

function isScrolledPast(survey: Survey, line: Line): boolean {
  const range = rangeOf(survey, line);
  if (!range) return false;
  const edges = scrollersAround(range.startContainer).map((scroller) => windowOf(scroller).top);
  return rectOf(range).bottom <= Math.max(0, ...edges);
}

/** The number of the first line that is on show. */
export function topLineOf(survey: Survey): number {
  const { lines } = survey;
  const moving = Array.from(lines.keys()).filter((n) => scrollY === 0 || !lines[n].stuck);
  let [low, high] = [0, moving.length - 1];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (isScrolledPast(survey, lines[moving[middle]])) low = middle + 1;
    else high = middle;
  }
  return moving[low] ?? 0;
}
