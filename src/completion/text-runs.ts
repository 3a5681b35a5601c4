import type { HighlightedText } from "./view";

export interface TextRun {
  readonly text: string;
  /** The number of the query's component that matched it. */
  readonly component?: number;
}

/** Cuts text into highlighted and plain stretches. Where highlights overlap, the earlier shows. */
export function runsOf({ text, highlights = [] }: HighlightedText): TextRun[] {
  const runs: TextRun[] = [];
  let at = 0;
  for (const [start, end, component] of highlights.toSorted((a, b) => a[0] - b[0])) {
    if (end <= at) continue;
    runs.push(
      { text: text.slice(at, start) },
      { text: text.slice(Math.max(start, at), end), component },
    );
    at = end;
  }
  return [...runs, { text: text.slice(at) }].filter((run) => run.text !== "");
}
