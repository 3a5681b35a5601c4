/**
 * The floating surface: a popup window along an edge of the browser's window. At most one is open.
 */

import { union } from "es-toolkit";
import type { Origin } from "../../completion/context";
import { createQueue, withTimeout } from "../../platform/async";
import { browser, FLOATING_URL, type Runtime, type Windows } from "../../platform/browser";
import { CLOSED, OFF_SCREEN } from "../../platform/expected-errors";
import { findWindow } from "../../platform/find";
import { report } from "../../platform/problems";
import { settings } from "../../platform/settings";
import { Stored } from "../../platform/stored";
import { forgetClosed } from "../../platform/tabs/edits";
import { asOpenTab } from "../../platform/tabs/open-tabs";
import { isBlank } from "../../platform/urls";
import { focusAndWait, focusedWindow } from "../../platform/windows";
import { tabPreview } from "../../preview/tab-preview";
import { WINDOW_LIMITS } from "../../settings/schema";
import type { Bounds } from "../../settings/surfaces";
import { prepareFirstScreen } from "../first-screen";
import { frontOrigin } from "../origin";
import { activeTabIn, restoreBrowser } from "./ending";
import { Launch } from "./launch";
import { placement } from "./placement";
import { reveal, type Send, type SurfaceHost } from "./surface";

const CATCHER_TIMEOUT_MS = 100;
/**
 * The sum of this timeout and the next must stay below the delay after which an ended prompt closes
 * its own window.
 */
const NEXT_CATCHER_TIMEOUT_MS = 300;
const BLUR_TIMEOUT_MS = 150;
/** Firefox opens a window higher than was asked for, by its frame. No frame is higher than this. */
const MAX_FRAME = 60;
/** A resized window's height may differ by this many pixels from the height that was asked for. */
const HEIGHT_TOLERANCE = 8;

interface OpenWindow {
  readonly windowId: number;
  readonly origin: Origin;
  /** The window's full height, followed by the heights that it has been given to fit its rows. */
  readonly heights?: readonly number[];
}

const record = new Stored<OpenWindow | null>({
  area: "session",
  key: "floating",
  isPreloaded: true,
  empty: null,
});
const enqueue = createQueue();
let launch: Launch | undefined;
let isOpening = false;
let onBlur: (() => void) | undefined;
/**
 * The bounds requested for the prompt, and the browser window as it was then. Cleared by
 * `checkPlacement`.
 */
let requested: { prompt: Bounds; parent: Windows.Window } | undefined;

/** Returns the prompt's bounds in a browser window: as wide as that window, up to the set width. */
function dockedIn({ left = 0, top = 0, width = 0, height = 0 }: Windows.Window): Bounds {
  const { position, ...max } = settings.now.window;
  const size = {
    width: Math.max(Math.min(width, max.width), WINDOW_LIMITS.width[0]),
    height: max.height,
  };
  const share = { top: 0, center: 0.5, bottom: 1 }[position];
  return {
    ...size,
    left: left + Math.round((width - size.width) / 2),
    top: top + Math.round(Math.max(height - size.height, 0) * share),
  };
}

async function create(next: Launch, parent: Windows.Window | undefined): Promise<void> {
  requested = parent && { prompt: dockedIn(parent), parent };
  const { height } = settings.now.window;
  prepareFirstScreen(FLOATING_URL, next, "floating", height);
  // Key catching must start first: creating a window keeps the browser too busy to resend the
  // script.
  await withTimeout(next.reached, CATCHER_TIMEOUT_MS);
  // A prompt focused before it is ready would lose keys, so the page catches them until then.
  const plain = {
    url: FLOATING_URL,
    type: "popup",
    focused: !next.catching && !next.start.levels,
  } as const;
  const { id: windowId = -1 } = await browser.windows
    .create({ ...plain, ...requested?.prompt })
    .catch((error: unknown) => {
      report("Could not place the prompt.", OFF_SCREEN)(error);
      requested = undefined;
      return browser.windows.create({ ...plain, width: WINDOW_LIMITS.width[0] * 2, height });
    });
  launch = next;
  await Promise.all([
    record.set({ windowId, origin: next.origin }),
    tabPreview.open(windowId, next.origin),
  ]);
  if (next.catching) void next.caught.then((caught) => (caught ? undefined : floating.focus()));
}

/**
 * Gives the focus away and only then removes the window, since a key pressed in a closing window is
 * lost.
 */
async function remove(windowId: number, nextWindowId?: number): Promise<void> {
  // If the shortcut was pressed again, this window collects the next prompt's keys until the page
  // is catching them.
  if (launch?.next) await withTimeout(launch.next.caught, NEXT_CATCHER_TIMEOUT_MS);
  if (nextWindowId !== undefined) {
    const blurred = Promise.withResolvers<void>();
    onBlur = blurred.resolve;
    await browser.windows
      .update(nextWindowId, { focused: true })
      .catch(report("Could not focus the window.", CLOSED));
    // The prompt reports its blur after its last key, so waiting for the blur loses no key.
    if (launch?.next || launch?.hasCopied) await withTimeout(blurred.promise, BLUR_TIMEOUT_MS);
  }
  // Unlike `windows.remove`, `tabs.remove` leaves nothing among the recently closed.
  await browser.tabs
    .remove(await activeTabIn(windowId))
    .catch(report("Could not close the prompt.", CLOSED));
}

async function close(windowId: number): Promise<void> {
  const open = await record.read();
  if (open?.windowId !== windowId) return;
  launch?.end("cancelled");
  try {
    await restoreBrowser(launch?.ending ?? "cancelled", open.origin, (nextWindowId) =>
      remove(windowId, nextWindowId),
    );
  } finally {
    launch = undefined;
    await record.set(null);
    forgetClosed(({ url }) => url === FLOATING_URL).catch(
      report("Could not take the prompt off the recently closed."),
    );
  }
}

export const floating = {
  get launch(): Launch | undefined {
    return launch;
  },

  /** Whether the prompt is open at the time of the call, even if storage must be read to tell. */
  async isOpen(): Promise<boolean> {
    return isOpening || record.now !== null || (!record.loaded && (await record.read()) !== null);
  },

  /**
   * Waits for any opening or closing to finish, and resolves to the open prompt's launch, if there
   * is one.
   */
  current(): Promise<Launch | undefined> {
    return enqueue(async () => {
      const open = await record.read();
      if (open && (launch?.ending || !(await findWindow(open.windowId))))
        await close(open.windowId);
      if (!record.now) return undefined;
      launch ??= new Launch(record.now.origin);
      return launch;
    });
  },

  open(next: Launch, parent: Windows.Window | undefined): Promise<boolean> {
    return enqueue(async () => {
      isOpening = true;
      await create(next, parent).finally(() => {
        isOpening = false;
      });
      return true;
    });
  },

  /**
   * Returns the launch for a prompt page that has loaded, even in a window the browser reopened.
   */
  adopt(windowId: number): Promise<Launch> {
    return enqueue(async () => {
      const open = await record.read();
      if (open?.windowId !== windowId) {
        if (open) await close(open.windowId);
        const origin = await frontOrigin();
        await Promise.all([record.set({ windowId, origin }), tabPreview.open(windowId, origin)]);
      }
      launch ??= new Launch(record.now?.origin ?? (await frontOrigin()));
      return launch;
    });
  },

  async focus(): Promise<void> {
    const open = await record.read();
    if (open)
      await browser.windows
        .update(open.windowId, { focused: true })
        .catch(report("Could not focus the window.", CLOSED));
  },

  /** Records whether the desktop placed the window at the requested bounds. */
  async checkPlacement(): Promise<void> {
    const [wanted, open] = [requested, record.now];
    requested = undefined;
    const actual = open && (await findWindow(open.windowId));
    if (wanted && actual) await placement.note(wanted.prompt, actual, wanted.parent);
  },

  /**
   * Makes the window `spare` CSS pixels lower than its full height. Its top stays, so the input
   * does not move. A window that the user or a tiling desktop has sized is left alone.
   */
  fit(tabId: number, spare: number): Promise<void> {
    return enqueue(async () => {
      // The placement is judged by the bounds that the window opened with.
      await floating.checkPlacement();
      const open = await record.read();
      const actual = open && !launch?.ending && (await findWindow(open.windowId));
      if (!actual) return;
      const { height: current = 0 } = actual;
      const isAsOpened = Math.abs(current - settings.now.window.height) <= MAX_FRAME;
      const { heights = isAsOpened ? [current] : [] } = open;
      // The desktop may not have applied the last height yet, so any earlier one counts too.
      if (!heights.some((one) => Math.abs(one - current) <= HEIGHT_TOLERANCE)) return;
      const height = Math.round(heights[0] - spare * (await browser.tabs.getZoom(tabId)));
      await Promise.all([
        browser.windows.update(open.windowId, { height }),
        record.set({ ...open, heights: union(heights, [height]) }),
      ]);
    }).catch(report("Could not resize the prompt.", [...CLOSED, ...OFF_SCREEN]));
  },

  /** Cancels the prompt, if one is open. */
  dismiss(): Promise<void> {
    return enqueue(async () => {
      const open = await record.read();
      if (open) await close(open.windowId);
    });
  },

  /** Closes the prompt and undoes its previews, even if its window has already closed. */
  close(windowId: number): Promise<void> {
    return enqueue(() => close(windowId));
  },

  /**
   * Handles a blur: closes the prompt if the user clicked away, but not if a preview took the
   * focus.
   */
  async closeIfLeft(): Promise<void> {
    onBlur?.();
    const [isCausedByUs, { landingTabId }] = await Promise.all([
      tabPreview.hasJustTakenFocus(),
      tabPreview.position(),
    ]);
    const open = await record.read();
    if (!open || launch?.ending || (await focusedWindow()) === open.windowId) return;
    if (isCausedByUs) return landingTabId === undefined ? focusAndWait(open.windowId) : undefined;
    launch?.end("left");
    await floating.close(open.windowId);
  },

  /**
   * Closes the blank popup windows that Chromium leaves in place of an extension's windows after an
   * update.
   */
  async removeOrphans(): Promise<void> {
    const tabs = await browser.tabs.query({ windowType: "popup" });
    const orphans = tabs
      .map(asOpenTab)
      .filter(({ url }) => url.startsWith("chrome:") && isBlank(url));
    await browser.tabs.remove(orphans.map(({ id }) => id));
  },
};

/** Makes the host for the prompt in the floating window. */
export function floatingHost(port: Runtime.Port, send: Send): SurfaceHost {
  const windowId = port.sender?.tab?.windowId ?? -1;
  let launch: Launch | undefined;
  let fitting: Promise<void> | undefined;
  return {
    async begin() {
      launch = await floating.adopt(windowId);
      return {
        context: { surface: "floating", origin: launch.origin },
        start: launch.start,
        holding: true,
      };
    },
    async resume() {
      launch = await floating.adopt(windowId);
      await launch.deliver((strokes) => send({ type: "strokes", strokes }));
    },
    async receive(event) {
      const { type } = event;
      if (event.type === "fit") fitting = floating.fit(port.sender?.tab?.id ?? -1, event.spare);
      if (type === "painted" && launch) {
        // A window that opens with few rows is resized to fit the rows before the window is raised.
        if (fitting) await fitting;
        await Promise.all([reveal(launch, send, floating.focus), floating.checkPlacement()]);
      }
      if (type === "blurred") await floating.closeIfLeft();
      if (type === "copied" && launch) launch.hasCopied = true;
      if (type === "shortcut-taken") launch?.shortcutTaken();
      if (event.type === "strokes") launch?.leftover.push(...event.strokes);
      if (type === "done" || type === "closed") launch?.end(type === "done" ? type : "cancelled");
    },
    end: () => floating.close(windowId),
  };
}
