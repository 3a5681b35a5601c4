/** The list beside the text: what cannot be read, and what would change. */

import type { VNode } from "preact";
import { useRef } from "preact/hooks";
import { byId, type ListKind } from "../listing";
import { alters, type EntryChange, entryOf, type Plan } from "../plan";
import {
  type ChangeDetail,
  type ChangeEffect,
  detailsOf,
  effectOf,
  verbOf,
  whySkipped,
} from "../wording";
import { useVisibleRows } from "./visible-rows";

export interface ChangeRow {
  readonly mark: ChangeEffect | "problem" | "skipped";
  readonly line: number;
  /** Whether the row's own line has been deleted. `line` is then the line above. */
  readonly isDeleted?: boolean;
  readonly verb: string;
  readonly title: ChangeDetail;
  readonly details: readonly ChangeDetail[];
}

/** The problems, and then all else in the order of the lines. */
export function rowsOf(kind: ListKind, { entries, changes, skipped, problems }: Plan): ChangeRow[] {
  const written = byId(entries);
  const titleOf = (id: string): string => written.get(id)?.title || "Unnamed";
  const about = (change: EntryChange): Pick<ChangeRow, "line" | "isDeleted" | "title"> => {
    const { title, url } = entryOf(change);
    return { line: change.line, isDeleted: !change.after, title: title || url || "Unnamed" };
  };
  const others: ChangeRow[] = [
    ...changes.map((change) => ({
      ...about(change),
      ...(alters(change, "title") && {
        title: { from: entryOf(change).title, to: change.after?.title ?? "" },
      }),
      mark: effectOf(change),
      verb: verbOf(kind, change)[0],
      details: detailsOf(kind, change, titleOf),
    })),
    ...skipped.map((change) => ({
      ...about(change),
      mark: "skipped" as const,
      verb: "Leave",
      details: [whySkipped(kind, change)],
    })),
  ];
  return [
    ...problems.map(
      ({ line, message }): ChangeRow => ({
        mark: "problem",
        line,
        verb: "Fix",
        title: `Line ${line + 1}`,
        details: [message],
      }),
    ),
    ...others.sort((a, b) => a.line - b.line || Number(a.isDeleted) - Number(b.isDeleted)),
  ];
}

const ROW_HEIGHT = 52;

/** How many characters are shown before the words that differ. */
const LEAD = 20;

/** Shows the words that differ between two texts, where they stand. */
function Difference({ from, to }: Exclude<ChangeDetail, string>): VNode {
  const [old, next] = [from, to].map((text) => text.match(/[\p{L}\p{N}]+|./gsu) ?? []);
  const shortest = Math.min(old.length, next.length);
  let [start, end] = [0, 0];
  while (start < shortest && old[start] === next[start]) start++;
  while (start + end < shortest && old.at(-1 - end) === next.at(-1 - end)) end++;
  const lead = [...old.slice(0, start).join("")];
  const middleOf = (words: string[]): string => words.slice(start, words.length - end).join("");
  return (
    <span>
      {lead.length > LEAD && "…"}
      {lead.slice(-LEAD).join("")}
      <del>{middleOf(old)}</del>
      <ins>{middleOf(next)}</ins>
      {old.slice(old.length - end).join("")}
    </span>
  );
}

function DetailText({ detail }: { readonly detail: ChangeDetail }): VNode {
  return typeof detail === "string" ? <span>{detail}</span> : <Difference {...detail} />;
}

const plainText = (detail: ChangeDetail): string =>
  typeof detail === "string" ? detail : `${detail.from} → ${detail.to}`;

export function Changes({
  rows,
  onChoose,
}: {
  readonly rows: readonly ChangeRow[];
  onChoose(line: number): void;
}): VNode {
  const scroller = useRef<HTMLDivElement>(null);
  const visible = useVisibleRows(scroller, ROW_HEIGHT, rows.length);
  return (
    <div class="changes" ref={scroller} style={{ "--row-height": `${ROW_HEIGHT}px` }}>
      <ol aria-label="Changes" style={{ height: `${rows.length * ROW_HEIGHT}px` }}>
        {visible.map((n) => {
          const { mark, line, isDeleted, verb, title, details } = rows[n];
          return (
            <li
              key={n}
              data-mark={mark}
              aria-posinset={n + 1}
              aria-setsize={rows.length}
              style={{ top: `${n * ROW_HEIGHT}px` }}
            >
              <button
                type="button"
                title={[title, ...details].map(plainText).join("\n")}
                onClick={() => onChoose(line)}
              >
                <span class="verb">{verb}</span>
                <bdi class="title">
                  <DetailText detail={title} />
                </bdi>
                <span class="number">{isDeleted ? "" : line + 1}</span>
                <span class="details">
                  {details.map((detail) => (
                    <DetailText key={plainText(detail)} detail={detail} />
                  ))}
                </span>
              </button>
            </li>
          );
        })}
      </ol>
    </div>
  );
}
