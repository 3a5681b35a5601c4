import type { VNode } from "preact";
import { useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";
import { chordLabel, chordOf } from "../../completion/chords";
import { reasonOf } from "../../completion/outcome";
import { keyOf, SYSTEM } from "../../platform/keys";
import { DECLARATIONS } from "../../settings/declaration";
import { MAX_FILE_BYTES, writeBackup } from "../../settings/file";
import { FILE_INPUT_ID } from "../../settings/importer";
import { callWorker } from "../call-worker";
import { importFile, type Notice, type UndoableImport } from "../import-file";
import { useWindowEvent } from "../window-events";

/** The work that is running. `share` is how much of it is done, once that is known. */
interface RunningWork {
  readonly label: string;
  readonly share?: number;
  readonly isCancellable?: boolean;
}

/** The reason with which a cancelled import rejects. */
const CANCELLED = new Error("The import was cancelled.");

async function exportFile(): Promise<Notice> {
  const blob = new Blob([writeBackup(await callWorker("backup"))], { type: "application/json" });
  Object.assign(document.createElement("a"), {
    href: URL.createObjectURL(blob),
    download: "minibuffer-settings.json",
  }).click();
  const failed = blob.size > MAX_FILE_BYTES;
  return {
    text: failed
      ? "Exported, but the file is over 1 MB and cannot be imported until it is cut down."
      : "Exported.",
    failed,
  };
}

async function clear(): Promise<Notice> {
  const left = await callWorker("clear");
  const failed = left.length > 0;
  const text = failed ? [...left, "The rest was cleared."].join(" ") : "Everything was cleared.";
  return { text, failed, undoable: null };
}

/**
 * Takes files that are dropped anywhere on the page. Returns whether files are being dragged over
 * it.
 */
function useFileDrop(onFiles: (files: readonly File[]) => void): boolean {
  const [isDragging, setDragging] = useState(false);
  const hasFiles = ({ dataTransfer }: DragEvent): boolean =>
    dataTransfer?.types.includes("Files") === true;
  useWindowEvent("dragover", (event) => {
    if (!hasFiles(event)) return;
    event.preventDefault();
    setDragging(true);
  });
  useWindowEvent("dragleave", ({ relatedTarget }) => relatedTarget || setDragging(false));
  useWindowEvent("drop", (event) => {
    if (!hasFiles(event)) return;
    event.preventDefault();
    setDragging(false);
    onFiles([...(event.dataTransfer?.files ?? [])]);
  });
  return isDragging;
}

export function Data(): VNode {
  const [notice, setNotice] = useState<Notice>();
  const [work, setWork] = useState<RunningWork>();
  const [asking, setAsking] = useState(false);
  const [lastImport, setLastImport] = useState<UndoableImport | null>(null);
  const input = useRef<HTMLInputElement>(null);
  /** Cancels the reading and the adding of the latest file. */
  const importing = useRef<AbortController>(undefined);
  const confirmButton = useRef<HTMLButtonElement>(null);

  const attempt = (
    started: RunningWork,
    result: Promise<Notice>,
    failure = "Nothing was changed.",
  ): void => {
    setAsking(false);
    setNotice(undefined);
    setWork(started);
    void result
      .catch(
        (error: unknown): Notice =>
          error === CANCELLED
            ? { text: `Nothing was changed. ${CANCELLED.message}` }
            : { text: `${failure} ${reasonOf(error)}`, failed: true },
      )
      .then((outcome) => {
        setWork(undefined);
        setNotice(outcome);
        if (outcome.undoable !== undefined) setLastImport(outcome.undoable);
      });
  };
  const onProgress = (share: number): void => setWork((now) => now && { ...now, share });
  const onFiles = (files: readonly File[]): void => {
    if (files.length === 0) return;
    input.current?.closest("section")?.scrollIntoView();
    if (work || files.length > 1) {
      setNotice({ text: "Import one file at a time.", failed: true });
      return;
    }
    importing.current = new AbortController();
    attempt(
      { label: `Reading ${files[0].name}…`, isCancellable: true },
      importFile(files[0], onProgress, importing.current.signal),
    );
  };
  const cancel = (): void => {
    input.current?.focus();
    importing.current?.abort(CANCELLED);
    setWork((now) => now && { ...now, label: "Cancelling…", isCancellable: false });
  };
  /** Closes the question. The focus leaves its buttons, which are about to disappear. */
  const answer = (confirm?: Notice["confirm"]): void => {
    input.current?.focus();
    if (confirm)
      attempt(
        { label: "Importing…", isCancellable: true },
        confirm(),
        "The import did not finish, and can be run again.",
      );
    else setNotice({ text: "Nothing was changed." });
  };
  const undoable = work || notice?.confirm ? null : lastImport;
  const undo = (): void => {
    if (undoable) attempt({ label: "Undoing…" }, undoable.undo(), "The import was not undone.");
  };

  // An import's message names the prompt's undo key, so that key also works in this section.
  useWindowEvent("keydown", (event) => {
    const isUndoKey = chordLabel(chordOf(event, SYSTEM), SYSTEM) === keyOf("undo");
    if (isUndoKey && document.activeElement?.closest("#data")) undo();
  });
  const isDragging = useFileDrop(onFiles);
  useLayoutEffect(() => confirmButton.current?.focus(), [notice]);
  // The browser looked for the fragment's element before the page was drawn.
  useEffect(() => {
    if (location.hash === `#${FILE_INPUT_ID}`) input.current?.focus();
  }, []);
  useWindowEvent("beforeunload", (event) => work?.share !== undefined && event.preventDefault());

  return (
    <>
      <p class="hint">
        To import a file, choose it or drop it on this page.{" "}
        {DECLARATIONS.flatMap(({ importNote }) => importNote ?? []).join(" ")} The exported file
        holds your settings.
      </p>
      <div class="line">
        <label class="button">
          Import
          <input
            type="file"
            id={FILE_INPUT_ID}
            class="unseen"
            ref={input}
            onChange={({ currentTarget }) => {
              onFiles([...(currentTarget.files ?? [])]);
              currentTarget.value = "";
            }}
          />
        </label>
        <button
          type="button"
          disabled={!!work}
          onClick={() => attempt({ label: "Exporting…" }, exportFile())}
        >
          Export
        </button>
        <button
          type="button"
          class="danger apart"
          disabled={!!work}
          aria-expanded={asking}
          onClick={() => setAsking(!asking)}
        >
          Clear everything…
        </button>
      </div>
      {asking && (
        <>
          <p id="clear-warning">
            Clearing removes your settings here and in sync, along with learned choices, earlier
            inputs, deleted bookmarks and the history index. It leaves the browser’s own history.{" "}
            {DECLARATIONS.flatMap(({ dataNote }) => dataNote ?? []).join(" ")}
          </p>
          <button
            aria-describedby="clear-warning"
            type="button"
            class="danger"
            onClick={() =>
              attempt(
                { label: "Clearing…" },
                clear(),
                "Clearing did not finish, so some data may be left.",
              )
            }
          >
            Yes, clear it for good
          </button>
        </>
      )}
      {work && (
        <div class="line">
          <label class="line">
            <progress value={work.share} /> {work.label}
          </label>
          {work.isCancellable && work.share !== undefined && (
            <button type="button" onClick={cancel}>
              Cancel
            </button>
          )}
        </div>
      )}
      <p role="alert" id="data-notice" class={notice?.failed ? "failure" : undefined}>
        {notice?.text}
      </p>
      {notice?.confirm && (
        <p class="line" onKeyDown={({ key }) => key === "Escape" && answer()}>
          <button
            type="button"
            class="primary"
            aria-describedby="data-notice"
            ref={confirmButton}
            onClick={() => answer(notice.confirm)}
          >
            Add them
          </button>
          <button type="button" onClick={() => answer()}>
            Cancel
          </button>
        </p>
      )}
      {undoable && (
        <p class="line">
          <button type="button" onClick={undo}>
            Undo
          </button>
          <span class="hint">Takes back the import of {undoable.fileName}.</span>
        </p>
      )}
      {isDragging && <div class="drop-target">Drop the file to import it</div>}
    </>
  );
}
