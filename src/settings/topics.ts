/** The sections of the settings page, in order. Help lists them too. */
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
