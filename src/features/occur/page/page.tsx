/** A page of matches. The worker keeps its listing, and the page only its selection. */

import { render, type VNode } from "preact";
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { ALL_SITES } from "../../../completion/candidate";
import { count, PAGES, TABS } from "../../../completion/format";
import { reasonOf } from "../../../completion/outcome";
import { callWorker } from "../../../options/call-worker";
import { browser } from "../../../platform/browser";
import { keyOf } from "../../../platform/keys";
import { requestPermission } from "../../../platform/permissions";
import { loadCachedPreferences } from "../../../platform/preferences";
import { type Arrival, MAX_BYTES, MAX_MATCHES, type MatchList } from "../matches";
import { intentOf, positionAfter } from "./keys";
import { elementIdOf, GroupOfMatches, MATCHES } from "./list";

const SELECTION_KEY = "occur-selection";

/** What is known of the last attempt to go to a match. */
interface JumpAttempt {
  readonly matchId: number;
  readonly state: Arrival | "going" | "failed";
  readonly reason?: string;
}

function messageOf({ state, reason }: JumpAttempt): string | undefined {
  const messages: Partial<Record<JumpAttempt["state"], string>> = {
    going: "Going there…",
    missing: `That text is no longer in the page. ${keyOf("accept")} goes to the page all the same.`,
    "missing-after-opening": "The page is open again, but that text is no longer in it.",
    unreadable:
      "The page is open, but it did not load or the browser does not let Minibuffer read it.",
    "needs-access": "The page is open, but Minibuffer needs access to find the text in it again.",
    failed: reason,
  };
  return messages[state];
}

function titleOf({ query, groups }: MatchList): string {
  if (query) return `“${query}”`;
  return groups[0].matches[0].level ? "Headings" : "Lines";
}

function Summary({
  listing: { groups, omitted, time },
  total,
}: {
  listing: MatchList;
  total: number;
}): VNode {
  const places = count(
    groups.length,
    groups.every(({ tabId }) => tabId !== undefined) ? TABS : PAGES,
  );
  const when = new Date(time).toLocaleString(undefined, {
    dateStyle: "medium",
    timeStyle: "short",
  });
  return (
    <>
      <p class="summary">
        {count(total, MATCHES)} in {places} · {when}
      </p>
      {omitted > 0 && (
        <p class="limit">
          This leaves out {count(omitted, MATCHES)}. A page holds at most{" "}
          {count(MAX_MATCHES, MATCHES)} or {MAX_BYTES / 1e6} MB.
        </p>
      )}
    </>
  );
}

function Matches({ tabId, listing }: { tabId: number; listing: MatchList }): VNode {
  const { groups } = listing;
  const ids = useMemo(() => groups.flatMap(({ matches }) => matches.map(({ id }) => id)), [groups]);
  const [chosenId, setChosenId] = useState(() =>
    Number(sessionStorage.getItem(SELECTION_KEY) ?? ids[0]),
  );
  const [missingIds, setMissingIds] = useState<ReadonlySet<number>>(new Set());
  const [attempt, setAttempt] = useState<JumpAttempt>();
  const list = useRef<HTMLDivElement>(null);
  const selectedId = ids.includes(chosenId) ? chosenId : ids[0];

  const go = async (matchId: number): Promise<void> => {
    if (attempt?.matchId === matchId && attempt.state === "going") return;
    const settle = (result: Omit<JumpAttempt, "matchId">): void =>
      setAttempt((latest) => (latest?.matchId === matchId ? { matchId, ...result } : latest));
    setChosenId(matchId);
    setAttempt({ matchId, state: "going" });
    try {
      const state = await callWorker("occur.go", tabId, matchId, missingIds.has(matchId));
      settle({ state });
      setMissingIds((all) => {
        const changed = new Set(all);
        if (state.startsWith("missing")) return changed.add(matchId);
        return changed.delete(matchId) ? changed : all;
      });
    } catch (error) {
      settle({ state: "failed", reason: reasonOf(error) });
    }
  };

  const allow = (): Promise<void> =>
    requestPermission(ALL_SITES)
      .then(
        () => go(selectedId),
        (error: unknown) =>
          setAttempt({ matchId: selectedId, state: "failed", reason: reasonOf(error) }),
      )
      .then(() => list.current?.focus({ preventScroll: true }));

  const onKey = (event: KeyboardEvent): void => {
    const intent = intentOf(event);
    const position = positionAfter(intent, ids.indexOf(selectedId), groups);
    if (position !== undefined) setChosenId(ids[position]);
    else if (intent === "accept" && !(event.target instanceof HTMLButtonElement))
      void go(selectedId);
    else return;
    event.preventDefault();
  };

  const onClick = ({ target }: MouseEvent): void => {
    const matchId = (target as Element).closest<HTMLElement>("[data-match]")?.dataset.match;
    // A drag that selects text to copy also ends in a click.
    if (matchId && getSelection()?.type !== "Range") void go(Number(matchId));
  };

  useLayoutEffect(() => {
    addEventListener("keydown", onKey);
    return () => removeEventListener("keydown", onKey);
  });
  useLayoutEffect(() => list.current?.focus({ preventScroll: true }), []);
  useLayoutEffect(() => {
    sessionStorage.setItem(SELECTION_KEY, String(selectedId));
    if (selectedId === ids[0]) scrollTo(0, 0);
    else document.getElementById(elementIdOf(selectedId))?.scrollIntoView({ block: "nearest" });
  }, [selectedId]);

  const shown = attempt?.matchId === selectedId ? attempt : undefined;
  return (
    <>
      <main>
        <h1>{titleOf(listing)}</h1>
        <Summary listing={listing} total={ids.length} />
        {/* biome-ignore lint/a11y/useKeyWithClickEvents: the window handles the keys. */}
        <div
          ref={list}
          role="listbox"
          tabIndex={0}
          aria-label="Matches"
          aria-activedescendant={elementIdOf(selectedId)}
          onClick={onClick}
        >
          {groups.map((group) => (
            <GroupOfMatches
              key={group.matches[0].id}
              group={group}
              selectedId={selectedId}
              missingIds={missingIds}
            />
          ))}
        </div>
      </main>
      <footer>
        <span class="position">
          {ids.indexOf(selectedId) + 1}/{ids.length}
        </span>
        <span class="message" role="status" data-state={shown?.state}>
          {shown && messageOf(shown)}
          {shown?.state === "needs-access" && (
            <button type="button" onClick={allow}>
              Allow on all sites
            </button>
          )}
        </span>
        <span class="keys">
          <kbd>n</kbd> <kbd>p</kbd> Move
          {groups.length > 1 && (
            <>
              {" "}
              <kbd class="first">{"}"}</kbd> <kbd>{"{"}</kbd> By page
            </>
          )}{" "}
          <kbd class="first">{keyOf("accept")}</kbd> Go there
        </span>
      </footer>
    </>
  );
}

function Notice({ title, text }: { title: string; text: string }): VNode {
  return (
    <main class="notice">
      <h1>{title}</h1>
      <p>{text}</p>
    </main>
  );
}

const GONE = (
  <Notice
    title="These matches are no longer kept"
    text="Matches go when their tab closes or the browser quits, when you forget or hide their pages, or when newer ones need the room. Search again to list them anew."
  />
);

async function show(): Promise<void> {
  try {
    const { id: tabId = -1 } = (await browser.tabs.getCurrent()) ?? {};
    const listing = await callWorker("occur.read", tabId);
    if (!listing) sessionStorage.removeItem(SELECTION_KEY);
    document.title = `${listing ? `${titleOf(listing)} · ` : ""}Matches · Minibuffer`;
    render(listing ? <Matches tabId={tabId} listing={listing} /> : GONE, document.body);
  } catch (error) {
    render(<Notice title="The matches could not be read" text={reasonOf(error)} />, document.body);
  }
}

loadCachedPreferences();
// The browser's own restoring would scroll away from the selection.
history.scrollRestoration = "manual";
browser.storage.onChanged.addListener((changes) => "occur" in changes && void show());
// A page that comes back from the back-forward cache has missed any change.
addEventListener("pageshow", ({ persisted }) => persisted && void show());
void show();
