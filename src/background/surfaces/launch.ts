/**
 * A launch is one opening of a prompt, from the shortcut to the end. It holds the tab that the
 * prompt was opened over (the origin), how the prompt starts, and the keys that were typed before
 * the prompt had the keyboard. The origin's page catches those keys (see page/key-catcher.ts), and
 * the launch delivers them to the prompt in order.
 */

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
  /**
   * The levels of a prompt that continues from another surface or frame. They replace `ref`,
   * `input` and `narrow`.
   */
  readonly levels?: readonly Level[];
  readonly problem?: string;
}

/** How long the focus may take to leave the page. */
const RELEASE_MS = 1000;

/**
 * Resolves to the keys that a page has caught, once it no longer has the keyboard or after
 * `timeout` ms.
 */
export async function strokesCaughtIn(page: TabPage, timeout = RELEASE_MS): Promise<Stroke[]> {
  return keymap.strokesOf((await runInTab(page, "takeKeys", timeout)) ?? []);
}

export class Launch {
  /** Whether the origin page is asked to catch keys for this launch. */
  catching = false;
  /**
   * Resolves to whether the page is catching keys. It is false at once for a page that cannot be
   * scripted.
   */
  caught = Promise.resolve(false);
  /**
   * Resolves sooner than `caught`: once the page is sure to start catching before it runs any later
   * script.
   */
  reached: Promise<unknown> = Promise.resolve();
  /** The command that the latest shortcut opened in this prompt. */
  command: string;
  /** Set as soon as the worker knows that the prompt is ending. */
  ending?: Ending;
  /**
   * The launch of a shortcut that was pressed after this prompt was cancelled, but before it had
   * closed.
   */
  next?: Launch;
  /** Whether a copy ended the prompt, so that a paste may be on its way. */
  hasCopied = false;
  /** The keys that came after the one that ended the prompt. */
  readonly leftover: Stroke[] = [];
  /**
   * Returns the keys left over from an earlier prompt or page. They are delivered before all
   * others.
   */
  inherited: () => Promise<readonly Stroke[]> = async () => [];
  private readonly delivery = Promise.withResolvers<void>();
  private startOver?: (command: string) => void;
  /**
   * The commands of the shortcuts that were sent to the prompt, and that it has not yet acted on.
   */
  private readonly pendingCommands: string[] = [];
  private readonly queuedStrokes: Stroke[] = [];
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

  /**
   * Whether the caught keys have been delivered. Until then, focusing the prompt could lose keys.
   */
  get isDelivered(): boolean {
    return this.listener !== undefined;
  }

  /** Adds keys that the page did not catch: from the toolbar popup, or a repeated shortcut. */
  add(strokes: readonly Stroke[]): void {
    if (this.listener) this.listener(strokes);
    else this.queuedStrokes.push(...strokes);
  }

  /**
   * Sends the prompt a shortcut that was pressed while it was open. If the prompt ends before
   * acting on the shortcut, `startOver` is called with the shortcut's command.
   */
  addShortcut(shortcut: Shortcut, startOver: (command: string) => void): void {
    this.startOver = startOver;
    this.pendingCommands.push(shortcut.command);
    this.add([shortcut]);
  }

  shortcutTaken(): void {
    this.pendingCommands.shift();
  }

  /**
   * Removes and returns all keys typed so far. `timeout` is how long to wait for the page to lose
   * the focus.
   */
  async takeStrokes(timeout?: number): Promise<Stroke[]> {
    const { inherited } = this;
    this.inherited = async () => [];
    const [before, caught] = await Promise.all([
      inherited(),
      this.caught.then((isCaught) => (isCaught ? strokesCaughtIn(this.origin, timeout) : [])),
    ]);
    return [...before, ...caught, ...this.queuedStrokes.splice(0)];
  }

  /**
   * Calls `listener` with all keys typed so far, even if there are none, and then with later ones.
   */
  async deliver(listener: (strokes: readonly Stroke[]) => void): Promise<void> {
    listener([...(await this.takeStrokes()), ...this.queuedStrokes.splice(0)]);
    this.listener = listener;
    this.delivery.resolve();
  }

  end(how: Ending): void {
    this.ending ??= how;
    const [missed] = this.pendingCommands.splice(0);
    // `startOver` is deferred so that the surface can first record that it is closing.
    if (missed && this.ending !== "left") queueMicrotask(() => this.startOver?.(missed));
  }
}
