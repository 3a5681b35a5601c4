/**
 * The messages between a page's watcher and the worker. No message contains any of the page's text.
 */

/** A frame sends this when it starts to have unsaved text, and when it no longer has any. */
export interface EditReport {
  readonly type: "edited";
  readonly isEdited: boolean;
}

/**
 * The worker sends this to all frames of a tab. Only a frame with unsaved text answers, with
 * `true`.
 */
export const IS_EDITED = "is-edited";
