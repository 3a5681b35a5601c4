/** A prompt from its shortcut to its end: where it comes from, how it starts, and the keys typed elsewhere. */

import type { Origin } from "../../completion/context";
import type { Shortcut, Stroke } from "../../completion/keymap";
import type { Level } from "../../completion/level";
import type { PromptRef } from "../../completion/outcome";
import { WELCOME_URL } from "../../platform/browser";
import { keymap } from "../../platform/keys";
import type { Ending } from "./ending";
import { catchKeysIn, runInTab, type TabPage } from "./in-tab";

export interface Start {
  readonly ref?: PromptRef;
  readonly input?: string;
  readonly narrow?: string;
  /** The levels of a prompt that goes on from elsewhere. They replace `ref`, `input` and `narrow`. */
  readonly levels?: readonly Level[];
  readonly problem?: string;
}

/** How long the focus may take to leave the page. */
const RELEASE_MS = 1000;

/** Resolves to the keys that a page has caught, once it no longer has the keyboard or after `timeout` ms. */
export async function strokesCaughtIn(page: TabPage, timeout = RELEASE_MS): Promise<Stroke[]> {
  return keymap.strokesOf((await runInTab(page, "takeKeys", timeout)) ?? []);
}

export class Launch {
  /** Whether the origin page is asked to catch keys for this launch. */
  catching = false;
  /** Whether it does. False at once if it cannot. */
  caught = Promise.resolve(false);
  /** Resolves sooner than `caught`: once the page is sure to start catching before it runs any later script. */
  reached: Promise<unknown> = Promise.resolve();
  /** The command whose prompt is showing, as far as shortcuts know. */
  command: string;
  /** Set as soon as the worker knows that the prompt is ending. */
  ending?: Ending;
  /** The launch of a shortcut that was pressed after this prompt was cancelled, but before it had closed. */
  next?: Launch;
  /** The keys that came after the one that ended the prompt. */
  readonly leftover: Stroke[] = [];
  /** Keys of an earlier prompt or page, which go before all others. */
  inherited: () => Promise<readonly Stroke[]> = async () => [];
  private readonly delivery = Promise.withResolvers<void>();
  private startOver?: (command: string) => void;
  /** The commands of the shortcuts that the prompt has been given and has not acted on. */
  private readonly untaken: string[] = [];
  private readonly early: Stroke[] = [];
  private listener?: (strokes: readonly Stroke[]) => void;

  constructor(
    readonly origin: Origin,
    readonly start: Start = {},
  ) {
    this.command = start.ref?.command ?? "open";
  }

  /** Makes a shortcut's launch, which catches keys at once. Call this before awaiting anything. */
  static catching(origin: Origin, start: Start, isForced: boolean): Launch {
    const launch = new Launch(origin, start);
    void launch.startCatching(isForced);
    return launch;
  }

  /** Has the origin page catch keys. With `isForced` it does so even before it has the keyboard. */
  startCatching(isForced: boolean): Promise<boolean> {
    const { url } = this.origin;
    this.catching = /^(?:https?|file):/.test(url) || url === WELCOME_URL;
    if (!this.catching) return this.caught;
    this.reached = runInTab(this.origin, "ping");
    this.caught = catchKeysIn(this.origin, isForced);
    return this.caught;
  }

  get delivered(): Promise<void> {
    return this.delivery.promise;
  }

  /** Until this is true, a prompt that is catching has not taken the focus, and would lose keys if given it. */
  get isDelivered(): boolean {
    return this.listener !== undefined;
  }

  /** Adds keys that the page did not catch: from the toolbar popup, or a repeated shortcut. */
  add(strokes: readonly Stroke[]): void {
    if (this.listener) this.listener(strokes);
    else this.early.push(...strokes);
  }

  /** Gives the prompt another press of a shortcut. If it ends before acting on that, `startOver` gets the command. */
  addShortcut(shortcut: Shortcut, startOver: (command: string) => void): void {
    this.startOver = startOver;
    this.untaken.push(shortcut.command);
    this.add([shortcut]);
  }

  shortcutTaken(): void {
    this.untaken.shift();
  }

  /** Takes all the keys typed so far. `timeout` is how long the page may go on having the keyboard. */
  async takeStrokes(timeout?: number): Promise<Stroke[]> {
    const { inherited } = this;
    this.inherited = async () => [];
    const [before, caught] = await Promise.all([
      inherited(),
      this.caught.then((isCaught) => (isCaught ? strokesCaughtIn(this.origin, timeout) : [])),
    ]);
    return [...before, ...caught, ...this.early.splice(0)];
  }

  /** Calls `listener` with all keys typed so far, even if there are none, and then with later ones. */
  async deliver(listener: (strokes: readonly Stroke[]) => void): Promise<void> {
    listener([...(await this.takeStrokes()), ...this.early.splice(0)]);
    this.listener = listener;
    this.delivery.resolve();
  }

  end(how: Ending): void {
    this.ending ??= how;
    const [missed] = this.untaken.splice(0);
    // The surface must first note that it is closing.
    if (missed && this.ending !== "left") queueMicrotask(() => this.startOver?.(missed));
  }
}
