/**
 * The errors that are a normal answer to a browser call. The extension APIs have no error codes, so
 * each error is known by its message. Chromium's wording comes first in each list, then Firefox's.
 */

/** The messages of one kind of error. */
export type Expected = readonly RegExp[];

/** The tab, window or tab group has been closed. */
export const CLOSED: Expected = [
  /^No (tab|window|group) with id/,
  /^No (current|last-focused) window/,
  /^Invalid (tab|window) ID/,
];

export const BOOKMARK_DELETED: Expected = [
  /^Can't find bookmark for id|^Bookmark id is invalid/,
  // Firefox's `getSubTree` passes on a TypeError from its own code.
  /^Bookmark not found|node is null$/,
];

/** The entry is no longer among the browser's recently closed tabs and windows. */
export const CLOSED_ENTRY_GONE: Expected = [
  /^Invalid session id/,
  /^Could not (find closed (tab|window)|restore object) using sessionId/,
];

/** The page or its frame went away before it answered: it was closed, or it navigated. */
const PAGE_GONE: Expected = [
  ...CLOSED,
  /^The tab was closed|^No frame with id|frame.* was removed|^Frame with ID \d+ is not ready/i,
  /^Invalid frame IDs|^Message manager disconnected|^Actor '\w+' destroyed before query/,
];

/**
 * The page cannot run a script: it is gone, shows a network error, or is closed to the extension.
 */
export const NOT_SCRIPTABLE: Expected = [
  ...PAGE_GONE,
  /^Cannot access (contents of|a [\w-]+:\/\/ URL|")|cannot be scripted|is showing error page/,
  /^Missing host permission for the tab/,
];

/** Nothing listens at the other end of a message or a port, or the listener went away. */
export const NO_RECEIVER: Expected = [
  ...PAGE_GONE,
  /Receiving end does not exist|message (port|channel) (is )?closed|disconnected port/,
  /^Promised response from onMessage listener went out of scope/,
  // Chromium says this in a page of the extension while the extension is being updated.
  /^Extension context invalidated/,
];

/** Chromium refuses to open a window that would lie mostly off the screen. */
export const OFF_SCREEN: Expected = [/^Invalid value for bounds/];

export function isExpected(error: unknown, expected: Expected): boolean {
  const { message = "" } = Object(error) as Partial<Error>;
  return expected.some((pattern) => pattern.test(message));
}

/**
 * Returns a `catch` handler that turns an expected error into undefined, and throws any other
 * again.
 */
export function ignore(expected: Expected): (error: unknown) => undefined {
  return (error) => {
    if (!isExpected(error, expected)) throw error;
  };
}
