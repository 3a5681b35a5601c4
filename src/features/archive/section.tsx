import type { VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import { count, PAGES } from "../../completion/format";
import { exportArchive } from "../../database/archive-file";
import { callWorker } from "../../options/call-worker";
import { Check } from "../../options/controls";
import { Fold } from "../../options/fold";
import { Kept } from "../../options/kept";
import type { OfferCardBody, SectionProps, Sections } from "../../options/overview";
import { WorkerButton } from "../../options/surface-controls";
import { useAttempt } from "../../options/use-attempt";
import { type ArchiveUsage, KEEP_HISTORY, WHAT_IS_ARCHIVED } from "./settings";

const EXPORTED_AT_ONCE = 5000;

function dayOf(time: number): string {
  return new Date(time).toLocaleDateString("en-GB", { dateStyle: "long" });
}

/** The local midnight that begins the day of a date input, or a day that many days later. */
function midnightOf(day: string, daysLater = 0): number {
  const date = new Date(`${day}T00:00`);
  return date.setDate(date.getDate() + daysLater);
}

/** The archive's switch, with the progress of taking history in. */
function KeepHistory(props: {
  value: boolean;
  progress?: number;
  onChange(isOn: boolean): unknown;
}): VNode {
  const { progress, ...control } = props;
  return (
    <div class="line">
      <Check label={KEEP_HISTORY} {...control} />
      {progress !== undefined && (
        <label class="check hint">
          Taking in your history <progress value={progress} />
        </label>
      )}
    </div>
  );
}

function DayField(props: { label: string; onChange(day: string): void }): VNode {
  return (
    <label class="check">
      <span>{props.label}</span>
      <input type="date" onInput={(event) => props.onChange(event.currentTarget.value)} />
    </label>
  );
}

function DeleteSpan(): VNode {
  const [days, setDays] = useState({ first: "", last: "" });
  const [step, setStep] = useState<"choosing" | "asking" | "done">("choosing");
  const [from, to] = [midnightOf(days.first), midnightOf(days.last, 1)];
  const change = (changes: Partial<typeof days>): void => {
    setDays((known) => ({ ...known, ...changes }));
    setStep("choosing");
  };
  const span = `the visits from ${dayOf(from)} to ${dayOf(to - 1)}`;
  const remove = (): Promise<void> =>
    callWorker("archive.deleteSpan", from, to).then(() => setStep("done"));
  return (
    <>
      <div class="line">
        <DayField label="From" onChange={(first) => change({ first })} />
        <DayField label="to" onChange={(last) => change({ last })} />
        <button
          type="button"
          class="danger"
          aria-expanded={step === "asking"}
          disabled={!(from < to)}
          onClick={() => setStep(step === "asking" ? "choosing" : "asking")}
        >
          Delete these days…
        </button>
        {from >= to && <span class="failure">The first day is after the last.</span>}
      </div>
      {step === "asking" && (
        <div class="line">
          <span class="warning">Delete {span} for good? The browser’s history stays.</span>
          <WorkerButton call={remove}>Yes, delete these days</WorkerButton>
        </div>
      )}
      {step === "done" && <p role="status">Deleted {span}.</p>}
    </>
  );
}

function Export(): VNode {
  const [notice, setNotice] = useState<string>();
  const save = async (): Promise<void> => {
    setNotice(undefined);
    const { file, pages } = await exportArchive<number>(
      (after) => callWorker("archive.list", { after, limit: EXPORTED_AT_ONCE }),
      (done) => setNotice(`${count(done, PAGES)} so far…`),
    );
    const link = { href: URL.createObjectURL(file), download: file.name };
    Object.assign(document.createElement("a"), link).click();
    setNotice(`Exported ${count(pages, PAGES)}.`);
  };
  return (
    <div class="line">
      <WorkerButton call={() => callWorker("archive.catchUp").then(save)}>
        Export the archive
      </WorkerButton>
      <span role="status" class="hint">
        {notice ?? "Import, further down, reads the file back."}
      </span>
    </div>
  );
}

/** Tells of an archive that is withheld, and of pages that a repair has lost. */
function Warnings({ deletedAt, lost }: ArchiveUsage): VNode {
  return (
    <>
      {deletedAt !== undefined && (
        <div class="line">
          <span class="warning">
            History was emptied while Minibuffer was off. The archive is hidden, and will be deleted
            after {dayOf(deletedAt)}.
          </span>
          <WorkerButton call={() => callWorker("archive.release")}>Keep the archive</WorkerButton>
        </div>
      )}
      {lost !== undefined && (
        <div class="line">
          <span class="warning">
            The archive was damaged, and has been rebuilt. {count(lost, PAGES)} could not be saved.
          </span>
          <WorkerButton call={() => callWorker("archive.dismissLoss")}>OK</WorkerButton>
        </div>
      )}
    </>
  );
}

function Archive({ settings, usage, save }: SectionProps): VNode {
  const kept = usage.archive ?? { pages: 0, bytes: 0 };
  const [isAsking, setAsking] = useState(false);
  const { problem, attempt } = useAttempt((reason) => `The size may be out of date: ${reason}`);
  useEffect(() => {
    if (settings.keepHistory) void attempt(callWorker("archive.catchUp"));
  }, []);
  const turn = (keepHistory: boolean): void => {
    setAsking(!keepHistory && kept.pages > 0);
    void save({ keepHistory });
  };
  return (
    <>
      <KeepHistory value={settings.keepHistory} progress={kept.progress} onChange={turn} />
      <p class="hint">{WHAT_IS_ARCHIVED} This setting is for this device only.</p>
      <Warnings {...kept} />
      <Kept feature="archive" usage={kept} isAsking={isAsking} setAsking={setAsking}>
        Yes, delete the archive
      </Kept>
      {kept.oldest !== undefined && (
        <Fold
          title="Export it, or delete some days"
          note={`The oldest visit is from ${dayOf(kept.oldest)}.`}
        >
          <Export />
          <DeleteSpan />
        </Fold>
      )}
      <p role="alert" class="failure">
        {kept.problem ?? problem}
      </p>
    </>
  );
}

export const sections: Sections = { archive: Archive };

export const offer: OfferCardBody = ({ settings, usage, save }) => (
  <>
    <h2>Remember for years</h2>
    <p>
      Browsers forget your history, most after 90 days. Minibuffer can keep it on this device, so
      that you find last spring’s article like yesterday’s. What you delete from history is deleted
      here too.
    </p>
    <KeepHistory
      value={settings.keepHistory}
      progress={usage.archive?.progress}
      onChange={(keepHistory) => save({ keepHistory })}
    />
  </>
);
