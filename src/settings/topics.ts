import type { Settings } from "./schema";

/** The sections of the settings page, in order. */
export const TOPICS = {
  sources: {
    title: "Sources",
    description: "Which are on, their order, narrowing keys and preview",
  },
  exclusions: {
    title: "Hidden pages",
    description: "Exclusion patterns for pages that you never want listed",
  },
  ownSources: {
    title: "Your own sources",
    description: "A saved query or URL patterns, under a narrowing key",
  },
  siteSearches: { title: "Site searches", description: "Send the input to a site’s own search" },
  text: { title: "Page text", description: "Find a page by what it said" },
  styles: {
    title: "Matching",
    description: "The chain of styles, by category too, and affixes at the end",
  },
  annotations: { title: "Rows", description: "Grouping, and annotations by category" },
  keys: { title: "Keys", description: "Rebind any key of the prompt" },
  window: {
    title: "Window",
    description: "Which surface the shortcut opens, its position and size",
  },
  theme: { title: "Theme", description: "The colours of the prompt and of this page" },
  permissions: { title: "Permissions", description: "Grant or revoke the optional ones" },
  data: { title: "Your data", description: "Export, import, or clear everything that is stored" },
} as const;

export type Topic = keyof typeof TOPICS;

/** What each setting is about, for help, and the section that has it. */
export const SETTING_NOTES: Readonly<Record<keyof Settings, readonly [Topic, string]>> = {
  sources: [
    "sources",
    "Sources: on or off, hidden, narrowing key; preview automatic, delayed, manual or off",
  ],
  order: ["sources", "The order of the sources"],
  exclusions: ["exclusions", "Hidden pages: exclusion patterns"],
  ownSources: ["ownSources", "Sources of your own: a saved query or URL patterns"],
  siteSearches: ["siteSearches", "Site searches from a URL template"],
  styles: ["styles", "The chain of styles: orderless, case, typo, layout, flex"],
  categoryStyles: ["styles", "A chain of styles for one category"],
  affixesAtEnd: ["styles", "Affixes at the end of a word"],
  annotations: ["annotations", "Annotations by category: rich, brief or none"],
  grouping: ["annotations", "Grouping on or off"],
  keys: ["keys", "Rebind keys"],
  surface: ["window", "Which surface the shortcut opens: automatic, floating, overlay or toolbar"],
  releaseToGo: ["window", "Hold the shortcut, cycle through tabs, and release to go"],
  window: ["window", "The position, width and height of the floating window and the overlay"],
  rememberText: ["text", "Remember the text of pages"],
  textLimit: ["text", "The most disk space for page text"],
  textExclusions: ["text", "Sites whose text is never remembered"],
  theme: ["theme", "Theme: light, dark and others"],
};

export const WHAT_TEXT_IS_KEPT =
  "The address, title and readable text of each page that you look at for five seconds are stored on this device, " +
  "unencrypted, until you delete the page from history. Nothing is sent anywhere. Private windows, hidden " +
  "pages, pages with a password or card field, and what is in fields are never stored. It needs access to all sites.";
