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

/** The props of every section of the settings page. */
export interface SectionProps extends Overview {
  /**
   * Saves a change, and resolves to whether it was saved. If it was not, the section shows the
   * reason.
   */
  save(patch: Partial<Settings>): Promise<boolean>;
}

/**
 * The component for each section, keyed by the id of its topic. A feature adds its own by exporting
 * `sections` from its `section.tsx`.
 */
export type Sections = Readonly<Record<string, (props: SectionProps) => VNode>>;

/** A card of the welcome page. A feature adds one by exporting `offer` from its `section.tsx`. */
export type OfferCardBody = (props: SectionProps) => VNode;

export interface LiveOverview {
  /** The stored settings, with the edits that are still being saved applied optimistically. */
  readonly overview?: Overview;
  readonly problem?: string;
  /**
   * Saves the difference between `patch` and the settings on screen. Rejects if the result is
   * invalid or cannot be stored.
   */
  change(patch: Partial<Settings>): Promise<void>;
}

/** Reads the settings from the worker, and reads them again whenever they change in storage. */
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
  // The sections read keys from the global keymap, so it must be updated before they render.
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
