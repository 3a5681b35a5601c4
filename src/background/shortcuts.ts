/** Runs the commands that the user invokes with a browser-wide keyboard shortcut. */

import type { IntentResult } from "../actions/intent-call";
import type { Context } from "../completion/context";
import { CYCLING_COMMANDS } from "../completion/hold";
import type { Stroke } from "../completion/keymap";
import { reasonOf, refuse } from "../completion/outcome";
import { registry } from "../features";
import { writeClipboard } from "../page/clipboard";
import { createQueue } from "../platform/async";
import { isPromptUrl, type Tabs } from "../platform/browser";
import { expectGrant, tryInPage } from "../platform/inject";
import { grants } from "../platform/permissions";
import { report } from "../platform/problems";
import { settings } from "../platform/settings";
import { Stored } from "../platform/stored";
import { asOpenTab, openTabs } from "../platform/tabs/open-tabs";
import { recency } from "../platform/tabs/recency";
import { frontOrigin, frontTab, NO_ORIGIN, originOf } from "./origin";
import { showSign } from "./sign";
import { surfaces } from "./surfaces";
import { floating } from "./surfaces/floating";
import { Launch, type Start } from "./surfaces/launch";
import { openToolbarAtOnce } from "./surfaces/toolbar";
import { recencySettled } from "./track-recency";

const enqueue = createQueue();
let running = 0;

/**
 * Shows the outcome of a command that ran without a prompt. A prompt opens only if the command has
 * a question or has failed. The worker has no clipboard, so the page copies for it.
 */
export async function showOutcome(
  outcome: IntentResult,
  { origin }: Context,
  input?: string,
): Promise<void> {
  if (outcome.kind === "finished" && outcome.copy) {
    if (await tryInPage(origin.tabId, writeClipboard, outcome.copy))
      return showSign(outcome.message, origin);
    const problem = "Nothing was copied. On this page, run the command in this prompt.";
    return surfaces.open(new Launch(origin, { input, problem }));
  }
  if (outcome.kind === "prompt") await surfaces.open(new Launch(origin, outcome));
  if (outcome.kind === "refused" || (outcome.kind === "stay" && outcome.failed)) {
    await surfaces.open(new Launch(origin, { input, problem: outcome.message }));
  }
}

/**
 * Starts all the reads that a prompt needs, so that a worker that has just woken runs them in
 * parallel.
 */
function prefetch(): void {
  Stored.preload();
  void Promise.allSettled([settings.read(), grants.get(), openTabs.get()]);
}

/**
 * Creates the launch and starts catching keys synchronously, if the tab that will receive the keys
 * is already known. Otherwise returns undefined.
 */
function launchAtOnce(start: Start, pressedIn: Tabs.Tab | undefined): Launch | undefined {
  const earlier = surfaces.launch;
  if (earlier?.ending === "cancelled") {
    earlier.next = Launch.catching(earlier.origin, start, true);
    return earlier.next;
  }
  // Do not catch keys while a prompt is open. The page's key catcher cannot check that itself,
  // because the prompt may be in another tab or window.
  const isOpen = earlier && !earlier.ending;
  return pressedIn && !isOpen ? Launch.catching(originOf(pressedIn), start, !!earlier) : undefined;
}

/**
 * Forwards a shortcut to the prompt that is already open. If that prompt closes before it handles
 * the shortcut, the shortcut is run again from the start.
 */
async function forwardShortcut(open: Launch, name: string): Promise<void> {
  const movesDown = name === "open" || name === open.command;
  const cycles =
    settings.now.releaseToGo && name === open.command && CYCLING_COMMANDS.includes(name);
  if (!movesDown) open.command = name;
  const startOver = (missed: string): void =>
    void runShortcut(missed, undefined).catch(report("Could not run the command."));
  if (open.ending) return startOver(name);
  open.addShortcut({ kind: "shortcut", command: name, movesDown, cycles }, startOver);
  if (open.isDelivered || !open.catching) await floating.focus();
}

/**
 * Returns the keys that the previous prompt received after the shortcut for the next prompt was
 * pressed. They belong to the next prompt.
 */
function keysForNextPrompt({ leftover }: Launch): Stroke[] {
  const isShortcut = (one: Stroke): boolean =>
    one.kind === "shortcut" || (one.kind === "hold" && one.step === "pressed");
  const at = leftover.findLastIndex(isShortcut);
  return at < 0 ? [] : leftover.slice(at + 1).filter(({ kind }) => kind !== "hold");
}

/**
 * Runs the command `name`, or opens its prompt. Shortcuts run one at a time, but key catching
 * starts before the first `await`, so that keys typed right after the shortcut are not lost.
 */
export function runShortcut(name: string, pressedIn: Tabs.Tab | undefined): Promise<void> {
  if (pressedIn) expectGrant({ tabId: pressedIn.id, url: pressedIn.url });
  const command = registry.command(name);
  const start = { ref: { command: name } };
  const earlier = surfaces.launch;
  // If a prompt is still opening, forward the shortcut without queueing it, so that it keeps its
  // order among the keys being caught.
  if (command.prompt && earlier && running > 0 && !earlier.ending)
    return forwardShortcut(earlier, name);
  // An earlier shortcut that is still running may switch tabs, so `pressedIn` is trusted only if
  // none is running.
  const tab = pressedIn && !isPromptUrl(pressedIn.url) && running === 0 ? pressedIn : undefined;
  const early = command.prompt && launchAtOnce(start, tab);
  const isInToolbar = early && openToolbarAtOnce(early);
  if (command.prompt) prefetch();
  running++;
  return enqueue(async () => {
    if (await isInToolbar) return;
    const [open] = await Promise.all([surfaces.current(), settings.read()]);
    if (open && command.prompt) return forwardShortcut(open, name);
    await surfaces.dismiss();
    await recencySettled();
    // An earlier prompt may have activated another tab as it closed, so ask the browser again.
    const from = tab && !earlier ? tab : await frontTab();
    const recordTabUse = async (): Promise<unknown> => from && recency.touch(asOpenTab(from));
    const context: Context = { surface: "floating", origin: from ? originOf(from) : NO_ORIGIN };
    if (command.prompt) {
      const isInPlace = early?.origin.tabId === context.origin.tabId;
      const launch = isInPlace ? early : Launch.catching(context.origin, start, !!earlier);
      const stray = early && !isInPlace ? early.takeStrokes(0) : [];
      launch.inherited = async () => [
        ...(earlier ? keysForNextPrompt(earlier) : []),
        ...(await stray),
      ];
      // Record the tab as recently used only afterwards, because writing to storage would delay the
      // prompt.
      return void (await surfaces.open(launch).finally(recordTabUse));
    }
    await recordTabUse();
    const outcome = await Promise.resolve(command.run?.(context)).catch((error: unknown) =>
      refuse(reasonOf(error)),
    );
    if (outcome) await showOutcome(outcome, { ...context, origin: await frontOrigin() });
  }).finally(() => running--);
}
