/** Commands that arrive by keyboard shortcut. */

import type { Context } from "../completion/context";
import { CYCLING } from "../completion/hold";
import type { Stroke } from "../completion/keymap";
import { type Outcome, reasonOf, refuse } from "../completion/outcome";
import { registry } from "../features";
import { createQueue } from "../platform/async";
import { isPromptUrl, type Tabs } from "../platform/browser";
import { grants } from "../platform/permissions";
import { report } from "../platform/problems";
import { settings } from "../platform/settings";
import { Stored } from "../platform/stored";
import { asOpenTab, openTabs } from "../platform/tabs/open-tabs";
import { recency } from "../platform/tabs/recency";
import { frontOrigin, frontTab, NO_ORIGIN, originOf } from "./origin";
import { surfaces } from "./surfaces";
import { floating } from "./surfaces/floating-window";
import { Launch, type Start } from "./surfaces/launch";
import { openToolbarAtOnce } from "./surfaces/toolbar";
import { recencySettled } from "./track-recency";

const enqueue = createQueue();
let running = 0;

/** Shows an outcome when no prompt is open, opening one for any question or error. */
export async function showOutcome(
  outcome: Outcome,
  { origin }: Context,
  input?: string,
): Promise<void> {
  if (outcome.kind === "prompt") await surfaces.open(new Launch(origin, outcome));
  if (outcome.kind === "refused" || (outcome.kind === "stay" && outcome.failed)) {
    await surfaces.open(new Launch(origin, { input, problem: outcome.message }));
  }
}

/** Starts every read that a prompt waits for, so that a woken worker does not make them one by one. */
function readAhead(): void {
  Stored.preload();
  void Promise.allSettled([settings.read(), grants.get(), openTabs.get()]);
}

/** Starts catching keys where they are about to go, if that is known without asking the browser. */
function launchAtOnce(start: Start, pressedIn: Tabs.Tab | undefined): Launch | undefined {
  const earlier = surfaces.launch;
  if (earlier?.ending === "cancelled") {
    earlier.next = Launch.catching(earlier.origin, start, true);
    return earlier.next;
  }
  // A page cannot see a prompt that is open in another tab or window, so its own check is not enough.
  const isOpen = earlier && !earlier.ending;
  return pressedIn && !isOpen ? Launch.catching(originOf(pressedIn), start, !!earlier) : undefined;
}

/** Gives an open prompt a shortcut. If the prompt ends before it gets to that, the shortcut starts over. */
async function passOn(open: Launch, name: string): Promise<void> {
  const movesDown = name === "open" || name === open.command;
  const cycles = settings.now.releaseToGo && name === open.command && CYCLING.includes(name);
  if (!movesDown) open.command = name;
  const startOver = (missed: string): void =>
    void runShortcut(missed, undefined).catch(report("Could not run the command."));
  if (open.ending) return startOver(name);
  open.addShortcut({ kind: "shortcut", command: name, movesDown, cycles }, startOver);
  if (open.isDelivered || !open.catching) await floating.focus();
}

/** The keys that were typed after the next shortcut, but before the last prompt had closed. */
function typedAfter({ leftover }: Launch): Stroke[] {
  const isShortcut = (one: Stroke): boolean =>
    one.kind === "shortcut" || (one.kind === "hold" && one.step === "pressed");
  const at = leftover.findLastIndex(isShortcut);
  return at < 0 ? [] : leftover.slice(at + 1).filter(({ kind }) => kind !== "hold");
}

export function runShortcut(name: string, pressedIn: Tabs.Tab | undefined): Promise<void> {
  const command = registry.command(name);
  const start = { ref: { command: name } };
  const earlier = surfaces.launch;
  // An opening prompt gets the shortcut at once, so that it keeps its order among the keys being
  // caught.
  if (command.prompt && earlier && running > 0 && !earlier.ending) return passOn(earlier, name);
  // While an earlier shortcut is running it may switch tabs, so `pressedIn` may no longer be
  // current.
  const tab = pressedIn && !isPromptUrl(pressedIn.url) && running === 0 ? pressedIn : undefined;
  const early = command.prompt && launchAtOnce(start, tab);
  const isInToolbar = early && openToolbarAtOnce(early);
  if (command.prompt) readAhead();
  running++;
  return enqueue(async () => {
    if (await isInToolbar) return;
    const [open] = await Promise.all([surfaces.current(), settings.read()]);
    if (open && command.prompt) return passOn(open, name);
    await surfaces.dismiss();
    await recencySettled();
    // A prompt that was closing may have put another tab in front.
    const from = tab && !earlier ? tab : await frontTab();
    const touch = async (): Promise<unknown> => from && recency.touch(asOpenTab(from));
    const context: Context = { surface: "floating", origin: from ? originOf(from) : NO_ORIGIN };
    if (command.prompt) {
      const isInPlace = early?.origin.tabId === context.origin.tabId;
      const launch = isInPlace ? early : Launch.catching(context.origin, start, !!earlier);
      const stray = early && !isInPlace ? early.takeStrokes(0) : [];
      launch.inherited = async () => [...(earlier ? typedAfter(earlier) : []), ...(await stray)];
      // The use of the tab is recorded last, since writing to storage would delay the prompt.
      return void (await surfaces.open(launch).finally(touch));
    }
    await touch();
    const outcome = await Promise.resolve(command.run?.(context)).catch((error: unknown) =>
      refuse(reasonOf(error)),
    );
    if (outcome) await showOutcome(outcome, { ...context, origin: await frontOrigin() });
  }).finally(() => running--);
}
