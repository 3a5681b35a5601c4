import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { ALL_SITES } from "../../completion/candidate";
import { count, PAGES } from "../../completion/format";
import { requestPermission, wasGranted } from "../../platform/permissions";
import { MEGABYTE, type TextAgreement, type Usage } from "../../settings/api";
import type { Settings } from "../../settings/schema";
import { WHAT_TEXT_IS_KEPT } from "../../settings/topics";
import { callWorker } from "../call-worker";
import { Check, Text } from "../controls";
import { Entries } from "../entries";
import type { SectionProps } from "../overview";
import { WorkerButton } from "../surface-controls";
import { useGrants } from "../use-grants";

function Question({
  agreement,
  answer,
  children,
}: {
  agreement: TextAgreement;
  answer: string;
  children: string;
}): VNode {
  return (
    <div class="line">
      <span class="warning">{children}</span>
      <WorkerButton call={() => callWorker("agreeOnText", agreement)}>{answer}</WorkerButton>
    </div>
  );
}

/** What the settings would delete on this device, and what a repair has lost. */
function Questions({ settings, text }: { settings: Settings; text: Usage }): VNode {
  const { textLimit, exclusions, textExclusions } = settings;
  const { bytes, limit = textLimit, excluded = 0, lost } = text;
  const excess = Math.ceil(bytes / MEGABYTE - textLimit);
  return (
    <>
      {limit > textLimit && (
        <Question
          agreement={{ to: "limit", limit: textLimit }}
          answer={
            excess > 0 ? `Yes, delete the oldest ${excess} MB` : `Yes, keep ${textLimit} MB at most`
          }
        >
          {`This device goes on keeping up to ${limit} MB until you agree to the lower limit.`}
        </Question>
      )}
      {excluded > 0 && (
        <Question
          agreement={{ to: "patterns", patterns: [...exclusions, ...textExclusions] }}
          answer={`Delete the text of ${count(excluded, PAGES)}`}
        >
          Text that was kept of pages now hidden or left out is never shown, but is still on disk.
        </Question>
      )}
      {lost !== undefined && (
        <Question agreement={{ to: "loss" }} answer="OK">
          {lost > 0
            ? `The file of page text was damaged, and has been rebuilt. The text of ${count(lost, PAGES)} could not be saved.`
            : "The file of page text was damaged, and has been rebuilt. Nothing was lost."}
        </Question>
      )}
    </>
  );
}

export function PageText({ settings, text = { pages: 0, bytes: 0 }, save }: SectionProps): VNode {
  const { rememberText, textLimit, textExclusions } = settings;
  const { attempt, problem } = useGrants();
  const [isAsking, setAsking] = useState(false);
  const turn = (on: boolean): void => {
    if (on && !wasGranted(ALL_SITES)) attempt(requestPermission(ALL_SITES));
    setAsking(!on && text.pages > 0);
    void save({ rememberText: on });
  };
  const changeLimit = async (limit: number): Promise<void> => {
    if ((await save({ textLimit: limit })) && text.bytes <= limit * MEGABYTE)
      await callWorker("agreeOnText", { to: "limit", limit });
  };
  return (
    <>
      <p class="hint">{WHAT_TEXT_IS_KEPT}</p>
      <Check label="Remember the text of pages" value={rememberText} onChange={turn} />
      {rememberText && !wasGranted(ALL_SITES) && (
        <div class="line">
          <span class="warning">Nothing is kept on this device without access to all sites.</span>
          <WorkerButton call={() => requestPermission(ALL_SITES)}>Allow</WorkerButton>
        </div>
      )}
      <Text
        label="Limit in MB"
        kind="number"
        value={String(textLimit)}
        onChange={(value) => changeLimit(Number(value))}
      />
      <Questions settings={settings} text={text} />
      <div class="line">
        <span>
          {count(text.pages, PAGES)} in {(text.bytes / MEGABYTE).toFixed(1)} MB.
        </span>
        <button
          type="button"
          class="danger"
          aria-expanded={isAsking}
          disabled={text.pages === 0 && !text.problem}
          onClick={() => setAsking(!isAsking)}
        >
          Delete all…
        </button>
        {isAsking && (
          <WorkerButton call={() => callWorker("deleteText").then(() => setAsking(false))}>
            Yes, delete the kept text
          </WorkerButton>
        )}
      </div>
      <p role="alert" class="failure">
        {text.problem ?? problem}
      </p>
      <p class="hint">The text of these sites is never remembered:</p>
      <Entries
        entries={textExclusions}
        blank=""
        noun="site"
        save={(sites) => save({ textExclusions: sites })}
        fields={({ entry, change, type }) => (
          <Text
            label="Site"
            unlabelled
            kind="code"
            placeholder="example.com"
            value={entry}
            onChange={change}
            onInput={type}
          />
        )}
      />
    </>
  );
}
