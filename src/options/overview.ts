import type { VNode } from "preact";
import { useEffect, useMemo, useState } from "preact/hooks";
import { reasonOf } from "../completion/outcome";
import { browser } from "../platform/browser";
import { adoptPreferences } from "../platform/preferences";
import type { Overview } from "../settings/api";
import { DECLARED } from "../settings/declaration";
import { type Edit, patchOf } from "../settings/edits";
import { checked } from "../settings/fields";
import { pick } from "../settings/json";
import { SETTINGS, type Settings } from "../settings/schema";
import { labelOf } from "../settings/topics";
import { callWorker } from "./call-worker";

/** What each section of the settings page is given. */
export interface SectionProps extends Overview {
  /** Saves a change and resolves to whether that worked. On failure the section shows why. */
  save(patch: Partial<Settings>): Promise<boolean>;
}

/** The bodies of sections, by the ids of their topics. A feature's `section.tsx` exports `sections`. */
export type Sections = Readonly<Record<string, (props: SectionProps) => VNode>>;

export interface LiveOverview {
  /** What is stored, with the edits that are still on their way to it. */
  readonly overview?: Overview;
  readonly problem?: string;
  /** Stores what `patch` changes in the settings as they are shown. Throws if it is refused. */
  change(patch: Partial<Settings>): Promise<void>;
}

/** Reads the settings, and reads them again whenever anything changes them. */
export function useOverview(): LiveOverview {
  const [stored, setStored] = useState<Overview>();
  const [edits, setEdits] = useState<readonly Edit[]>([]);
  const [problem, setProblem] = useState<string>();
  const read = useMemo(() => {
    let [asked, answered] = [0, 0];
    return async (): Promise<void> => {
      const serial = ++asked;
      try {
        const latest = await callWorker("overview");
        if (serial < answered) return;
        answered = serial;
        setStored(latest);
        setProblem(undefined);
      } catch (error) {
        setProblem(`The settings could not be read: ${reasonOf(error)}`);
      }
    };
  }, []);
  useEffect(() => {
    const shown = ["settings", "placement", ...DECLARED.flatMap(({ watches = [] }) => watches)];
    browser.storage.onChanged.addListener((changes, area) => {
      if (area !== "sync" && shown.some((key) => key in changes)) void read();
    });
    void read();
  }, []);

  const withEdit = (all: Settings, edit: Edit): Settings => ({ ...all, ...patchOf(all, edit) });
  const overview = stored && { ...stored, settings: edits.reduce(withEdit, stored.settings) };
  // The sections draw the keys from the keymap, so it has to be current before they do.
  if (overview) adoptPreferences(overview.settings);

  const change = async (patch: Partial<Settings>): Promise<void> => {
    if (!overview) throw new Error("The settings have not been read yet.");
    const valid = checked(SETTINGS, { ...overview.settings, ...patch }, labelOf);
    const fields = Object.keys(patch);
    const edit = { seen: pick(overview.settings, fields), edited: pick(valid, fields) };
    setEdits((all) => [...all, edit]);
    try {
      await callWorker("edit", edit);
      await read();
    } finally {
      setEdits((all) => all.filter((one) => one !== edit));
    }
  };
  return { overview, problem, change };
}
