/**
 * The interface between the worker and the agent, which is the script that the worker injects into
 * a page (see agent/main.ts). All arguments and results are plain JSON.
 */

import type { Place } from "../completion/source";

/**
 * The agent is stored on the global object under `Symbol.for(AGENT_KEY)`. A string key would not be
 * safe, because an element's id also creates a global of that name.
 */
export const AGENT_KEY = "minibuffer.agent";

/**
 * A call of the agent as a message, for the one page that runs the agent itself: the welcome page.
 */
export interface AgentMessage {
  readonly method: keyof Agent;
  readonly args: unknown[];
}

export const HIDDEN_ATTRIBUTE = "data-minibuffer-hidden";

export const HIGHLIGHT_STYLE = `
::highlight(minibuffer-line) { background-color: rgb(120 112 255 / 0.22) }
::highlight(minibuffer-match) { background-color: #ffd54a; color: #1c1d22 }`;

export const HIDDEN_STYLE = `[${HIDDEN_ATTRIBUTE}] { display: none !important }`;

/**
 * The part of the viewport that the prompt does not cover, as fractions of the viewport's height.
 */
export interface Band {
  readonly top: number;
  readonly bottom: number;
}

export interface Scroll {
  readonly x: number;
  readonly y: number;
}

export interface Lines {
  /** The lines, joined by newlines, because one string is sent to the worker faster than many. */
  readonly text: string;
  /** The number of the first visible line. */
  readonly top: number;
  readonly truncated: boolean;
}

export interface Heading {
  readonly text: string;
  readonly level: number;
}

export interface Control {
  readonly kind: "link" | "button" | "field" | "landmark";
  readonly role: string;
  readonly text: string;
  readonly url?: string;
  readonly newTab: boolean;
}

export interface Agent {
  lines(): Lines;
  headings(): Heading[];
  controls(): Control[];
  blocks(): string[];
  /** Previews a place, or returns false if it no longer exists. `restore` or `keep` must follow. */
  show(place: Place, band: Band): boolean;
  /**
   * Hides every block except those at these indexes. `restore` or `keep` must follow. Both show the
   * blocks again, unless `lasting` is true.
   */
  showOnlyBlocks(numbers: readonly number[], lasting: boolean): void;
  /** Ends the preview, and returns the page to its state before the preview. */
  restore(): void;
  /** Ends the preview, and leaves the page at the previewed place. */
  keep(): void;
  /** Focuses the control at a place, and also clicks it if it is a link. */
  activate(place: Place): void;
  /**
   * Saves the user's position from before any preview as the mark `id`, and returns the page's
   * scroll offset. The agent keeps the text at that position, so the worker need not store it.
   */
  mark(id: string): Scroll;
  /** Returns the text of the top visible line at each mark, keyed by the mark's id. */
  marks(): Record<string, string>;
}
