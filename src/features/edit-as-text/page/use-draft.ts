/** The page's draft, and all that the page asks of the worker. */

import { debounce } from "es-toolkit";
import { useEffect, useMemo, useRef, useState } from "preact/hooks";
import type { Warning } from "../../../completion/category";
import { reasonOf } from "../../../completion/outcome";
import { callWorker, callWorkerWithProgress } from "../../../options/call-worker";
import type { Staleness } from "../plan";
import type { Draft } from "../protocol";

const SAVE_DELAY_MS = 300;

const NOT_KEPT = "This draft is no longer stored, so reloading the page would lose it.";

export interface DraftNotice {
  readonly message: string;
  readonly remarks?: readonly string[];
  readonly isFailure?: boolean;
  /** The step of undo that the notice offers to take back. */
  readonly stepId?: string;
}

export interface DraftState {
  readonly draft: Draft;
  readonly staleness: Staleness;
  readonly notice?: DraftNotice;
  /** The question that must be answered before the text is applied. */
  readonly warning?: Required<Warning>;
  /** While the worker is busy, the share of its work that is done. */
  readonly progress?: number;
}

export interface DraftControls {
  edit(text: string): void;
  apply(confirmed?: Warning): void;
  undo(): void;
  /** Drops the edits, and lists what the browser has now. */
  restart(): void;
  dismiss(): void;
}

export function useDraft(opened: Draft): [DraftState, DraftControls] {
  const [state, setState] = useState<DraftState>({ draft: opened, staleness: {} });
  // A key may act before the page has been drawn again, and must see the text as typed.
  const latest = useRef(state);

  const controls = useMemo(() => {
    const { id } = opened;
    const set = (part: Partial<DraftState>): void => {
      latest.current = { ...latest.current, ...part };
      setState(latest.current);
    };
    const fail =
      (lead: string) =>
      (error: unknown): void =>
        set({ notice: { message: `${lead} ${reasonOf(error)}`, isFailure: true } });
    const save = debounce(() => {
      const { listedAt, text } = latest.current.draft;
      callWorker("edit-as-text.save", { id, listedAt, text }).then(
        (isKept) => isKept || set({ notice: { message: NOT_KEPT, isFailure: true } }),
        fail("The draft could not be stored."),
      );
    }, SAVE_DELAY_MS);
    const check = async (): Promise<void> => {
      const { listing } = latest.current.draft;
      const staleness = await callWorker("edit-as-text.check", listing);
      const { draft, progress } = latest.current;
      if (draft.listing === listing && progress === undefined) set({ staleness });
    };
    const restart = async (scope = latest.current.draft.scope): Promise<void> => {
      set({ draft: await callWorker("edit-as-text.restart", id, scope), staleness: {} });
    };
    /** Runs one piece of work at a time. The text is locked meanwhile. */
    const run = (lead: string, work: () => Promise<void>): void => {
      if (latest.current.progress !== undefined) return;
      save.flush();
      set({ progress: 0, notice: undefined, warning: undefined });
      work()
        .catch(fail(lead))
        .finally(() => set({ progress: undefined }));
    };
    return {
      flush: save.flush,
      check: () => void check().catch(fail("Could not compare the list with the browser.")),
      edit(text: string) {
        const { draft, notice } = latest.current;
        set({
          draft: { ...draft, text },
          notice: notice?.message === NOT_KEPT ? notice : undefined,
        });
        save();
      },
      apply: (confirmed?: Warning) =>
        run("Could not finish applying the text.", async () => {
          const onProgress = (progress: number): void => set({ progress });
          const answer = await callWorkerWithProgress(
            onProgress,
            "edit-as-text.apply",
            latest.current.draft,
            confirmed,
          );
          if (answer.kind === "question") return set({ warning: answer.warning });
          // If nothing changed, the text stays, so that the user can correct it.
          if (!answer.stepId) return set({ notice: answer });
          const { draft } = latest.current;
          await restart(answer.scope).then(
            () => set({ notice: answer }),
            (error: unknown) =>
              set({
                draft: {
                  ...draft,
                  scope: answer.scope,
                  listing: { ...draft.listing, entries: [] },
                  listedAt: Date.now(),
                  text: "",
                },
                notice: {
                  ...answer,
                  remarks: [...answer.remarks, `Could not read the list again. ${reasonOf(error)}`],
                },
              }),
          );
        }),
      undo() {
        const stepId = latest.current.notice?.stepId;
        if (stepId)
          run("Could not finish undoing.", async () => {
            const message = await callWorker("undoStep", stepId);
            await restart();
            set({ notice: { message } });
          });
      },
      restart: () => run("Could not read the list.", restart),
      dismiss: () => set({ warning: undefined }),
    };
  }, []);

  useEffect(() => {
    addEventListener("focus", controls.check);
    addEventListener("beforeunload", controls.flush);
    controls.check();
  }, []);
  return [state, controls];
}
