/** Draws the matches, under a heading for each web page. */

import { chunk } from "es-toolkit";
import type { VNode } from "preact";
import { useMemo } from "preact/hooks";
import { count, type Noun } from "../../../completion/format";
import { runsOf } from "../../../completion/pieces";
import { addressOf } from "../../../match/address";
import { faviconOf } from "../../../platform/favicon";
import type { MatchGroup, PageMatch } from "../matches";

export const MATCHES: Noun = ["match", "matches"];

/** The number of highlight colours in theme.css. */
const COLORS = 4;
/**
 * Every row is in the document, so that the browser's Find and copying work. Rows come in blocks of
 * this many: a key draws only the blocks that it changes, and the browser lays out only those in
 * sight.
 */
const BLOCK_ROWS = 50;

interface RowStates {
  readonly selectedId?: number;
  /** The matches that were no longer in their pages when the user last went to them. */
  readonly missingIds: ReadonlySet<number>;
}

export const elementIdOf = (matchId: number): string => `match-${matchId}`;

function Row({ match, selectedId, missingIds }: RowStates & { match: PageMatch }): VNode {
  const { id, number, level } = match;
  return (
    // biome-ignore lint/a11y/useFocusableInteractive: the list keeps the focus, and names its active row.
    <div id={elementIdOf(id)} role="option" aria-selected={id === selectedId} data-match={id}>
      <span class="number">{level ? `H${level}` : number !== undefined && number + 1}</span>
      <span class="text" dir="auto" style={level ? { "--depth": level - 1 } : undefined}>
        {runsOf(match).map(({ text, component }) =>
          component === undefined ? text : <mark data-component={component % COLORS}>{text}</mark>,
        )}
      </span>
      {missingIds.has(id) && <span class="flag">not found</span>}
    </div>
  );
}

function Block({ matches, ...states }: RowStates & { matches: readonly PageMatch[] }): VNode {
  const { missingIds } = states;
  const selectedId = matches.find(({ id }) => id === states.selectedId)?.id;
  return useMemo(
    () => (
      <div class="block" style={{ "--rows": matches.length }}>
        {matches.map((match) => (
          <Row key={match.id} match={match} selectedId={selectedId} missingIds={missingIds} />
        ))}
      </div>
    ),
    [matches, selectedId, missingIds],
  );
}

export function GroupOfMatches({ group, ...states }: RowStates & { group: MatchGroup }): VNode {
  const { url, title, matches } = group;
  const blocks = useMemo(() => chunk(matches, BLOCK_ROWS), [matches]);
  const favicon = faviconOf(url);
  const headingId = `group-${matches[0].id}`;
  return (
    // biome-ignore lint/a11y/useSemanticElements: a group of a listbox is no group of form fields.
    <section role="group" aria-labelledby={headingId}>
      <h2 id={headingId}>
        {favicon && <img loading="lazy" src={favicon} alt="" />}
        <bdi class="title">{title || url}</bdi>
        <span class="address">{addressOf(url)}</span>
        <span class="count">{count(matches.length, MATCHES)}</span>
      </h2>
      {blocks.map((block) => (
        <Block key={block[0].id} matches={block} {...states} />
      ))}
    </section>
  );
}
