import { DECLARED, type Topic } from "./declaration";
import { type CoreSettings, DEFAULTS } from "./schema";

/** Every section of the settings page. Within each part, the sections appear in this order. */
export const TOPICS: readonly Topic[] = [
  {
    id: "theme",
    title: "Theme",
    description: "The colours of the prompt and of this page",
    part: "look",
    phrases: "dark/light/night mode, colours/colors/appearance",
  },
  {
    id: "window",
    title: "Window",
    description: "Where the prompt opens, and how large",
    part: "look",
    phrases: "resize/move prompt/popup?, prompt/popup/window size",
  },
  {
    id: "keys",
    title: "Keys",
    description: "Shortcuts that work anywhere, and the keys of the prompt",
    part: "keys",
    phrases: "change/customize/customise/remap? keyboard? keys/shortcuts/hotkeys/keybindings",
  },
  {
    id: "exclusions",
    title: "Hidden pages",
    description: "Sites and pages that you never want listed",
    part: "hidden",
    phrases: "hide/exclude/block/ignore site/page/domain?, blocklist/blacklist/privacy",
  },
  {
    id: "data",
    title: "Import and export",
    description: "Bring your data in, take it out, or clear it",
    part: "data",
    phrases: "backup/reset/restore settings/data?, back up, delete/erase/wipe data",
  },
  {
    id: "sources",
    title: "Sources",
    description: "What is searched, in which order, and the keys that narrow to it",
  },
  ...DECLARED.map((settings) => settings.topic),
  {
    id: "styles",
    title: "Matching",
    description: "How forgiving a search is, for all rows or for one kind",
    phrases: "fuzzy matching/search?",
  },
  {
    id: "annotations",
    title: "Rows",
    description: "Grouping, and how much is shown beside each kind of row",
  },
  { id: "permissions", title: "Permissions", description: "Grant or revoke the optional ones" },
];

/** A heading of the settings page, with the sections under it. */
export interface SettingsPart {
  readonly id: string;
  readonly title: string;
  readonly topics: readonly Topic[];
}

const PART_TITLES: Readonly<Record<NonNullable<Topic["part"]> | "more", string>> = {
  look: "Look",
  keys: "Keys",
  remembered: "What is remembered",
  hidden: "Hidden pages",
  data: "Import and export",
  more: "More settings",
};

/** The parts of the settings page, with what most people change first. */
export const PARTS: readonly SettingsPart[] = Object.entries(PART_TITLES)
  .map(([name, title]) => ({
    id: `part-${name}`,
    title,
    topics: TOPICS.filter(({ part = "more" }) => part === name),
  }))
  .filter(({ topics }) => topics.length > 0);

type Note = readonly [topic: string, text: string];

const CORE_NOTES: Readonly<Record<keyof CoreSettings, Note>> = {
  sources: [
    "sources",
    "Sources: on or off, hidden, narrowing key; preview automatic, delayed, manual or off",
  ],
  order: ["sources", "The order of the sources"],
  exclusions: ["exclusions", "Hidden pages, and the exclusion patterns that hide them"],
  styles: ["styles", "How words are matched: in any order, with typos, or as scattered letters"],
  categoryStyles: ["styles", "How words are matched for one kind of row"],
  affixesAtEnd: ["styles", "Signs such as ! and ~ at the end of a word"],
  annotations: ["annotations", "Annotations for each kind of row: rich, brief or none"],
  grouping: ["annotations", "Grouping on or off"],
  keys: ["keys", "Rebind keys"],
  surface: [
    "window",
    "What the shortcut opens: the floating window, the overlay or the toolbar popup",
  ],
  releaseToGo: ["window", "Hold the shortcut, cycle through tabs, and release to go"],
  window: ["window", "The position, width and height of the floating window and the overlay"],
  theme: ["theme", "Theme: light, dark and others"],
};

/** Returns the id of the section that has a setting, and the setting's description for help. */
export function noteOf(field: string): Note {
  const owner = DECLARED.find(({ fields }) => field in fields);
  return owner ? [owner.topic.id, owner.notes[field]] : CORE_NOTES[field as keyof CoreSettings];
}

/**
 * Returns the titles of the sections that have these settings. A later release's setting has none.
 */
export function sectionTitlesOf(fields: readonly string[]): string[] {
  const ids = fields.filter((field) => field in DEFAULTS).map((field) => noteOf(field)[0]);
  return TOPICS.filter(({ id }) => ids.includes(id)).map(({ title }) => title);
}

const CORE_LABELS: Readonly<Record<string, string>> = {
  narrow: "The key",
  width: "The width",
  height: "The height",
};

/** Names the field at a dotted path, for an error message that is shown beside its control. */
export function labelOf(path: string): string {
  const names = path.split(".").filter((part) => !/^\d+$/.test(part));
  const labels = DECLARED.find(({ fields }) => names[0] in fields)?.labels ?? CORE_LABELS;
  return labels[names[names.length - 1]] ?? "That";
}
