import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { ALL_SITES } from "../../completion/candidate";
import { count, PAGES } from "../../completion/format";
import { callWorker } from "../../options/call-worker";
import { Check, NumberField, Text } from "../../options/controls";
import { Entries } from "../../options/entries";
import { Kept } from "../../options/kept";
import type { SectionProps, Sections } from "../../options/overview";
import { WorkerButton } from "../../options/surface-controls";
import { useGrants } from "../../options/use-attempt";
import { requestPermission, wasGranted } from "../../platform/permissions";
import { MEGABYTE } from "../../settings/api";
import type { Settings } from "../../settings/schema";
import { type TextAgreement, type TextUsage, WHAT_TEXT_IS_KEPT } from "./settings";

function agree(request: TextAgreement): Promise<unknown> {
  return callWorker("askFeature", { feature: "page-text", request });
}

function Question(props: { agreement: TextAgreement; answer: string; children: string }): VNode {
  return (
    <div class="line">
      <span class="warning">{props.children}</span>
      <WorkerButton call={() => agree(props.agreement)}>{props.answer}</WorkerButton>
    </div>
  );
}

/** What the settings would delete on this device, and what a repair has lost. */
function Questions({ settings, text }: { settings: Settings; text: TextUsage }): VNode {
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

function PageText({ settings, usage, save }: SectionProps): VNode {
  const text = usage["page-text"] ?? { pages: 0, bytes: 0 };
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
      await agree({ to: "limit", limit });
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
      <NumberField label="Limit in MB" value={textLimit} onChange={changeLimit} />
      <Questions settings={settings} text={text} />
      <Kept feature="page-text" usage={text} isAsking={isAsking} setAsking={setAsking}>
        Yes, delete the kept text
      </Kept>
      <p role="alert" class="failure">
        {text.problem ?? problem}
      </p>
      <p class="hint">The text of these sites is never remembered:</p>
      <Entries
        entries={textExclusions}
        blank=""
        labels={{ add: "Add site", form: "New site", remove: (n) => `Remove site ${n}` }}
        save={(sites) => save({ textExclusions: sites })}
        fields={(editing) => (
          <Text label="Site" unlabelled kind="code" placeholder="example.com" {...editing} />
        )}
      />
    </>
  );
}

export const sections: Sections = { text: PageText };
