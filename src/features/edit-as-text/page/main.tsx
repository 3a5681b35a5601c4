/** The page on which a list is edited as text. Its URL names the draft. */

import { render, type VNode } from "preact";
import { useEffect, useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import type { Warning } from "../../../completion/category";
import { chordOf } from "../../../completion/chords";
import { count } from "../../../completion/format";
import { reasonOf } from "../../../completion/outcome";
import { callWorker } from "../../../options/call-worker";
import { keymap, keyOf, SYSTEM } from "../../../platform/keys";
import { loadCachedPreferences } from "../../../platform/preferences";
import { isHeading, type ListKind, writeListing } from "../listing";
import { planOf } from "../plan";
import type { Draft } from "../protocol";
import { NOUNS } from "../wording";
import { Changes, rowsOf } from "./changes";
import { matchingLines, NO_REPLACEMENT, ReplaceBar } from "./replace-bar";
import { replaceAll } from "./text-edits";
import { goToLine, splice, TextField } from "./text-field";
import { useDraft } from "./use-draft";

/** The plan waits for this pause in typing, so that a long list never delays a key. */
const PLAN_DELAY_MS = 80;

const COMMAND_KEY = SYSTEM === "mac" ? "⌘" : "Ctrl+";

const LEGENDS: Readonly<Record<ListKind, readonly (readonly [edit: string, meaning: string])[]>> = {
  tabs: [
    ["Delete a line", "Closes the tab"],
    ["Move a line", "Moves the tab. Alt+↑ and Alt+↓ move lines"],
    ["Change an address", "Loads it in the tab"],
    ["Add a link or address", "Opens a tab"],
    ["# Window", "A window. Any other name saves it"],
    ["## Name", "A group, up to the next heading or ---"],
    ["<!-- pinned -->", "After a link, pins the tab"],
  ],
  bookmarks: [
    ["Delete a line", "Deletes the bookmark"],
    ["Move a line", "Moves the bookmark. Alt+↑ and Alt+↓ move lines"],
    ["Change a line", "Changes its title or address"],
    ["Add a link or address", "Adds a bookmark"],
    ["## Name", "A folder. Each further # is one level deeper"],
    ["---", "Ends the folder above it"],
  ],
};

interface QuestionProps {
  readonly warning: Required<Warning>;
  onYes(): void;
  onNo(): void;
}

/** “No” has the focus, so that an accidental extra Enter does no harm. */
function Question({ warning, onYes, onNo }: QuestionProps): VNode {
  const dialog = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => dialog.current?.showModal(), []);
  return (
    <dialog
      ref={dialog}
      aria-labelledby="question"
      aria-describedby="consequence"
      onClose={({ currentTarget }) => (currentTarget.returnValue ? onYes() : onNo())}
    >
      <h2 id="question">{warning.question}?</h2>
      <p id="consequence">{warning.consequence}</p>
      <form method="dialog">
        <button type="submit" value="">
          No
        </button>
        <button type="submit" value="yes" class="primary">
          Yes
        </button>
      </form>
    </dialog>
  );
}

const DROP_EDITS = {
  question: "Drop your edits",
  consequence: "The text will show what the browser has now.",
};

function Editor({ opened }: { readonly opened: Draft }): VNode {
  const [{ draft, staleness, notice, warning, progress }, controls] = useDraft(opened);
  const { listing, text } = draft;
  const { kind } = listing;
  const [field, findField] = [useRef<HTMLTextAreaElement>(null), useRef<HTMLInputElement>(null)];
  const [replacement, setReplacement] = useState(NO_REPLACEMENT);
  const [isAskingToDrop, setAskingToDrop] = useState(false);

  const [paused, setPaused] = useState(draft);
  useEffect(() => {
    const timer = setTimeout(() => setPaused(draft), PLAN_DELAY_MS);
    return () => clearTimeout(timer);
  }, [draft]);
  const settled = paused.listing === listing ? paused.text : text;
  const plan = useMemo(() => planOf(listing, settled, staleness), [listing, settled, staleness]);
  const rows = useMemo(() => rowsOf(kind, plan), [plan]);
  const found = useMemo(() => matchingLines(settled, replacement), [settled, replacement]);
  const listed = useMemo(
    () => ({
      text: writeListing(listing),
      size: listing.entries.filter((entry) => !isHeading(entry)).length,
    }),
    [listing],
  );

  const show = (line: number): void => void (field.current && goToLine(field.current, line));
  const apply = (): void => {
    const [problem] = planOf(listing, field.current?.value ?? text).problems;
    if (problem) show(problem.line);
    else controls.apply();
  };
  const replace = (): void => {
    if (!field.current || progress !== undefined || !matchingLines(text, replacement)?.length)
      return;
    const { text: next, lines } = replaceAll(text, replacement);
    splice(field.current, { start: 0, end: text.length, text: next });
    show(lines[0]);
  };
  useLayoutEffect(() => {
    const onKey = (event: KeyboardEvent): void => {
      if (event.isComposing || document.querySelector("dialog")) return;
      const isCommand = SYSTEM === "mac" ? event.metaKey : event.ctrlKey;
      if ((isCommand || event.ctrlKey) && event.key === "Enter") apply();
      else if (chordOf(event, SYSTEM) === "Ctrl+H" && SYSTEM !== "mac") findField.current?.select();
      else if (notice?.stepId && keymap.keysOf("undo").includes(chordOf(event, SYSTEM)))
        controls.undo();
      else return;
      event.preventDefault();
    };
    addEventListener("keydown", onKey);
    return () => removeEventListener("keydown", onKey);
  });
  useLayoutEffect(() => {
    document.title = `Edit ${kind} as text · Minibuffer`;
    show(0);
  }, []);

  const { changes, problems } = plan;
  const heading =
    problems.length > 0
      ? `${count(problems.length, ["line", "lines"])} to fix`
      : changes.length > 0
        ? count(changes.length, ["change", "changes"])
        : "No changes";
  return (
    <main aria-busy={progress !== undefined || settled !== text}>
      <header>
        <img src="/icons/32.png" alt="" width="20" height="20" />
        <h1>Edit {kind} as text</h1>
        <span class="description">{count(listed.size, NOUNS[kind].link)}</span>
        <button
          type="button"
          disabled={progress !== undefined}
          onClick={() => (text === listed.text ? controls.restart() : setAskingToDrop(true))}
        >
          Start again
        </button>
        <button
          type="button"
          class="primary"
          disabled={progress !== undefined || problems.length > 0 || changes.length === 0}
          onClick={apply}
        >
          Apply <kbd>{COMMAND_KEY}Enter</kbd>
        </button>
        {progress !== undefined && <progress aria-label="Applying" value={progress || undefined} />}
      </header>
      <section aria-label="Text">
        <ReplaceBar
          findField={findField}
          replacement={replacement}
          found={found}
          onChange={setReplacement}
          onReplace={replace}
        />
        <TextField
          field={field}
          label={`The ${kind}, as Markdown`}
          text={text}
          rows={rows}
          found={found ?? []}
          isLocked={progress !== undefined}
          onEdit={controls.edit}
        />
      </section>
      <aside aria-label="What would change">
        <h2 aria-live="polite" class={problems.length > 0 ? "failure" : undefined}>
          {heading}
        </h2>
        <div role="alert">
          {notice && (
            <div
              class="notice"
              data-mark={notice.isFailure ? "problem" : notice.remarks?.length ? "edit" : "add"}
            >
              <p>{notice.message}</p>
              {notice.remarks?.map((remark) => (
                <p key={remark} class="description">
                  {remark}
                </p>
              ))}
              {notice.stepId && (
                <button type="button" onClick={controls.undo}>
                  Undo <kbd>{keyOf("undo")}</kbd>
                </button>
              )}
            </div>
          )}
        </div>
        {rows.length > 0 ? (
          <Changes rows={rows} onChoose={show} />
        ) : (
          <dl>
            {LEGENDS[kind].map(([edit, meaning]) => (
              <div key={edit}>
                <dt class={/^\w/.test(edit) ? undefined : "syntax"}>{edit}</dt>
                <dd>{meaning}</dd>
              </div>
            ))}
          </dl>
        )}
      </aside>
      {warning && (
        <Question warning={warning} onYes={() => controls.apply(warning)} onNo={controls.dismiss} />
      )}
      {isAskingToDrop && (
        <Question
          warning={DROP_EDITS}
          onYes={() => {
            setAskingToDrop(false);
            controls.restart();
          }}
          onNo={() => setAskingToDrop(false)}
        />
      )}
    </main>
  );
}

function Unavailable({ reason }: { readonly reason: string }): VNode {
  return (
    <main class="unavailable">
      <h1>There is nothing to edit here</h1>
      <p class="description">{reason}</p>
    </main>
  );
}

const DRAFT_GONE =
  "This draft is no longer kept. To start another, run “Edit tabs as text” or “Edit bookmarks as text”.";

loadCachedPreferences();
callWorker("edit-as-text.open", new URLSearchParams(location.search).get("draft") ?? "").then(
  (draft) =>
    render(draft ? <Editor opened={draft} /> : <Unavailable reason={DRAFT_GONE} />, document.body),
  (error: unknown) => render(<Unavailable reason={reasonOf(error)} />, document.body),
);
