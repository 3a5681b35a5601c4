/**
 * The worker's handle on one frame of the overlay: mounts the frame in a tab, accepts its port, and
 * calls it.
 */

import type { FrameCalls, FromFrame } from "../../completion/overlay-protocol";
import type { ToPopup, ToWorker } from "../../completion/protocol";
import { type OverlayStep, type PageStatus, watchAsPage } from "../../page/overlay";
import { withTimeout } from "../../platform/async";
import {
  browser,
  isFirefox,
  OVERLAY_PATH,
  type Runtime,
  type Tabs,
  WELCOME_URL,
} from "../../platform/browser";
import { CLOSED, NO_RECEIVER, NOT_SCRIPTABLE } from "../../platform/expected-errors";
import { findTab } from "../../platform/find";
import { inject } from "../../platform/inject";
import { report } from "../../platform/problems";
import { createRpc, type Rpc, type RpcMessage } from "../../platform/rpc";
import { settings } from "../../platform/settings";
import { OVERLAY_MARGIN as MARGIN } from "../../popup/geometry";
import type { Extent } from "../../preview/page-preview";
import { catchKeysIn, runInTab, type TabPage } from "./in-tab";

/**
 * How long a page may take to start the key catcher and mount the frame. A slower page would also
 * delay keys.
 */
const MOUNT_MS = 1000;
const CONNECT_TIMEOUT_MS = 2000;
const ANSWER_TIMEOUT_MS = 1000;

/** The part of a page that the overlay covers. */
export const OVERLAY_EXTENT: Extent = async ({ height = 1 }) => {
  const { position, height: maxHeight } = settings.now.window;
  const size = Math.min(maxHeight + 2 * MARGIN, height);
  const from = (height - size) * { top: 0, center: 0.5, bottom: 1 }[position];
  return [from, from + size];
};

export function overlayHeightIn({ height = Infinity }: Tabs.Tab): number {
  return Math.min(settings.now.window.height, height - 2 * MARGIN);
}

/**
 * Whether a tab can hold the overlay, judging only by the tab's properties. The page may still
 * refuse.
 */
export function mayHoldOverlay(tab: Tabs.Tab & { frozen?: boolean }): boolean {
  const { url = "", pendingUrl, discarded, frozen, hidden, incognito } = tab;
  return (
    (/^(?:https?|file):/.test(url) || url === WELCOME_URL) &&
    !(pendingUrl || discarded || frozen || hidden || incognito)
  );
}

/**
 * What distinguishes our frame from one that a page made itself. Once `frameId` is set, the token
 * is valid for that frame only.
 */
export interface FrameIdentity extends TabPage {
  readonly token: string;
  readonly frameId?: number;
}

export type FrameMessage = ToWorker | FromFrame;

export interface FrameListener {
  receive(message: FrameMessage): void;
  disconnected(): void;
}

/** A tab, with the zoom that the overlay must cancel out in it. */
export interface ZoomedTab extends Tabs.Tab {
  readonly zoom: number;
}

export async function zoomedTab(tabId: number): Promise<ZoomedTab | undefined> {
  const [zoom = 1, tab] = await Promise.all([
    browser.tabs.getZoom(tabId).catch(report("Could not read the page's zoom.", CLOSED)),
    findTab(tabId),
  ]);
  return tab && { ...tab, zoom };
}

export class OverlayFrame {
  /** Whether the page shows an element full screen, which would end if another tab were shown. */
  isFullScreen = false;
  /** Whether the frame shows a prompt and has its page's focus, so that it would take any key. */
  private isReady = false;
  private needsReveal = true;
  private isRemoved = false;
  private port?: Runtime.Port;
  private rpc?: Rpc<FrameCalls>;
  private readonly connected = Promise.withResolvers<boolean>();

  constructor(
    public identity: FrameIdentity,
    private readonly listener: FrameListener,
  ) {}

  get isConnected(): boolean {
    return this.port !== undefined;
  }

  /**
   * Adds the frame to its page, and resolves to whether the frame connected. With `follows`, the
   * frame is the target of a move: the key catcher is started for it, and it waits for a snapshot.
   */
  async mount(tab: ZoomedTab, follows: boolean): Promise<boolean> {
    if (this.isRemoved) return false;
    const identity = { ...this.identity, url: tab.url };
    const { token, tabId } = identity;
    this.identity = identity;
    // The welcome page may embed only its own origin, and Chromium's dynamic URL for the overlay
    // has another origin.
    const isWelcome = tab.url === WELCOME_URL;
    const page = isWelcome
      ? browser.runtime.getURL("") + OVERLAY_PATH
      : browser.runtime.getURL(OVERLAY_PATH);
    const url = `${page}#${token}${follows ? "&follows" : ""}`;
    const { position, width, height } = settings.now.window;
    const geometry = {
      position,
      width: width + 2 * MARGIN,
      height: height + 2 * MARGIN,
      zoom: tab.zoom,
    };
    const options = { ...geometry, url, token, deadline: Date.now() + MOUNT_MS };
    // A page runs its scripts in the order in which they were sent.
    if (follows) void catchKeysIn(identity, true);
    const mounted = await withTimeout(runInTab(identity, "mountOverlay", options), MOUNT_MS);
    if (!mounted) {
      if (follows) void runInTab(identity, "takeKeys", 0);
      return false;
    }
    this.isFullScreen = mounted.isFullScreen;
    // In Firefox a frame in a hidden tab keeps the focus, and focusing the frame again would
    // activate that tab.
    this.needsReveal = !(isFirefox && mounted.isHidden);
    if (!isWelcome && (follows || isFirefox))
      inject(tabId, { func: watchAsPage as () => void, args: [follows], world: "MAIN" }).catch(
        report("Could not watch the page.", NOT_SCRIPTABLE),
      );
    return this.waitForPort();
  }

  async waitForPort(): Promise<boolean> {
    return (await withTimeout(this.connected.promise, CONNECT_TIMEOUT_MS)) ?? false;
  }

  /**
   * Accepts the port if its token, tab and frame are this frame's, and returns whether it did.
   * `early` holds the messages that have already arrived.
   */
  accept(port: Runtime.Port, token: string, early: readonly unknown[]): boolean {
    const { tab, frameId } = port.sender ?? {};
    const { identity } = this;
    if (this.port || token !== identity.token || tab?.id !== identity.tabId) return false;
    if (!frameId || frameId !== (identity.frameId ?? frameId)) return false;
    this.identity = { ...identity, frameId };
    this.port = port;
    const rpc = createRpc<FrameCalls>((message) => this.post(message));
    this.rpc = rpc;
    const receive = (received: unknown): void => {
      const message = received as FrameMessage | RpcMessage;
      if (message.type === "rpc") rpc.receive(message);
      else this.listener.receive(message);
    };
    port.onMessage.addListener(receive);
    for (const message of early) receive(message);
    port.onDisconnect.addListener(() => {
      this.port = undefined;
      rpc.close();
      this.listener.disconnected();
    });
    this.connected.resolve(true);
    return true;
  }

  post(message: ToPopup | RpcMessage): void {
    try {
      this.port?.postMessage(message);
    } catch (error) {
      report("Could not reach the overlay.", NO_RECEIVER)(error);
      this.port = undefined; // The frame has gone, and the event that says so is on its way.
    }
  }

  /**
   * Calls a function of the frame. Resolves to undefined if the frame has gone or does not answer
   * in time.
   */
  async call<Name extends keyof FrameCalls>(
    name: Name,
    ...args: Parameters<FrameCalls[Name]>
  ): Promise<Awaited<ReturnType<FrameCalls[Name]>> | undefined> {
    if (!this.port || !this.rpc) return undefined;
    const result = this.rpc.call(name, ...args).catch((error: unknown) => {
      // A frame that disconnects rejects its pending calls, which is expected.
      if (this.port) report("Could not run the overlay.")(error);
      return undefined;
    });
    return withTimeout(result, ANSWER_TIMEOUT_MS);
  }

  /**
   * Shows a snapshot in this frame, and resolves to whether the frame is ready for keys. In
   * Chromium a frame loses its page's focus while it loads, although it still gets keys, so
   * `reveal` has to come after loading.
   */
  async standBy(snapshot: unknown): Promise<boolean> {
    const restored = this.call("restore", snapshot, false);
    this.isReady ||= Boolean(
      (await restored) && (await this.step(this.needsReveal ? "reveal" : "look")),
    );
    return this.isReady && this.isConnected;
  }

  /**
   * Runs a step in the page. Resolves to null if the page no longer has the frame, and to undefined
   * if the page does not answer.
   */
  async step(step: OverlayStep): Promise<PageStatus | null | undefined> {
    this.isRemoved ||= step === "remove";
    if (this.identity.url === undefined) return null;
    return runInTab(this.identity, "stepOverlay", this.identity.token, step);
  }
}
