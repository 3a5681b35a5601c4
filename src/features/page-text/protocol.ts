/**
 * The messages between the worker and the watcher, which is the content script that reads a page.
 */

import type { PageCapture } from "../../database/protocol";

/**
 * The watcher's message. A report without `markup` or `isSensitive` only asks whether the page is
 * wanted.
 */
export interface PageReport extends Partial<PageCapture> {
  readonly type: "page-text";
  readonly url: string;
  readonly title: string;
  /** The page shows a password or payment-card field. */
  readonly isSensitive?: boolean;
}

/**
 * The worker's answer to a report. `off` means that page text is turned off, and stops the watcher.
 */
export type PageVerdict = "wanted" | "unwanted" | "off";

/** The watcher's progress with its page. */
export type Watched = "unread" | "sensitive" | "read";
