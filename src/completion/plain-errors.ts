/** Puts the errors that browsers and libraries word for programmers into sentences for the user. */

/** Each pattern has Chromium's wording, and then Firefox's. */
const SENTENCES: readonly (readonly [raw: RegExp, plain: string])[] = [
  [/^(No tab with id|Invalid tab ID)/, "That tab has been closed."],
  [/^(No window with id|Invalid window ID)/, "That window has been closed."],
  [/^No group with id/, "That group no longer exists."],
  [
    /^(Can't find parent bookmark|parentGuid must be valid)/,
    "That bookmark folder has been deleted.",
  ],
  [
    /^(Can't find bookmark|No bookmarks found|Bookmark not found)/,
    "That bookmark has been deleted.",
  ],
  [
    /^(Invalid session id|Could not restore object using sessionId)/,
    "The browser no longer has that among the recently closed.",
  ],
  [/^(Invalid url|Illegal URL)/i, "The browser does not accept that address."],
  [/QUOTA_BYTES|kQuotaBytes|^QuotaExceededError/, "The browser’s storage quota is used up."],
  [
    /Receiving end does not exist|message (port|channel) closed|^Extension context invalidated/,
    "Minibuffer does not answer. Close it and open it again.",
  ],
];

export function inPlainWords(error: Error): string {
  if (error.name === "ValiError") return "The stored data is damaged.";
  return SENTENCES.find(([raw]) => raw.test(error.message))?.[1] ?? error.message;
}
