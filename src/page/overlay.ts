/**
 * The overlay's code in the web page. It puts an iframe of the extension into the key catcher's
 * layer (see key-catcher.ts), and keeps that iframe on top. Each function is injected by itself, so
 * it can use nothing from outside its own body.
 */

import { type CatcherScope, catchKeys, takeKeys } from "./key-catcher";

export interface OverlayOptions {
  readonly url: string;
  readonly token: string;
  /** The tab's zoom, which the overlay cancels out. */
  readonly zoom: number;
  readonly position: "top" | "center" | "bottom";
  /** The frame's size, with the room for the prompt's shadow. */
  readonly width: number;
  readonly height: number;
  /**
   * The time after which nothing is mounted. A busy page may run the script long after it was sent.
   */
  readonly deadline: number;
}

/**
 * Where the keyboard focus is. `focused`: in the frame. `catching`: the key catcher has taken it
 * from the page. `beaten`: the page keeps hiding, removing or unfocusing the overlay. `left`: the
 * user has clicked the page or gone elsewhere.
 */
export type PageStatus = "focused" | "catching" | "beaten" | "left";

interface KeyboardLock {
  lock(codes: readonly string[]): Promise<void>;
  unlock(): void;
}

/**
 * Mounts the overlay in a page whose keys are being caught. Returns null if the page cannot hold
 * it.
 */
function mountOverlay(
  options: OverlayOptions,
): { isFullScreen: boolean; isHidden: boolean } | null {
  const CHECK_MS = 200;
  const KEY_PRESS_MS = 1000;
  const MAX_COVERED_CHECKS = 5;
  const scope = globalThis as unknown as CatcherScope & { chrome?: { runtime?: { id?: string } } };
  const catcher = scope[Symbol.for("minibuffer.catcher")];
  // A sandboxed page passes its sandbox on to the frame, which then has no extension APIs.
  const isSandboxed = window.origin === "null" && location.protocol !== "file:";
  const isRefused = isSandboxed || /pdf|xml/.test(document.contentType);
  if (!catcher || catcher.signal.aborted || catcher.isBeaten) return null;
  if (isRefused || Date.now() > options.deadline) return null;

  const { layer, signal } = catcher;
  const frame = document.createElement("iframe");
  const align = { top: "start", center: "center", bottom: "end" }[options.position];
  layer.style.cssText = `inset: 0; display: flex; justify-content: center; align-items: ${align}`;
  frame.style.cssText = `all: initial; color-scheme: light dark;
    width: min(${options.width}px, 100%); height: min(${options.height}px, 100%)`;
  frame.ariaLabel = "Minibuffer";
  frame.allow = "clipboard-write";
  frame.src = options.url;
  const ratio = devicePixelRatio / options.zoom;
  const cancelZoom = (): void => {
    const inherited = layer.parentElement?.currentCSSZoom || 1;
    layer.style.setProperty("zoom", String(ratio / devicePixelRatio / inherited));
  };
  cancelZoom();
  catcher.overlay?.frame.remove();
  catcher.overlay = { token: options.token, frame };
  layer.append(frame);
  if (document.hidden) frame.focus();

  const { host } = layer.getRootNode() as ShadowRoot;
  const raise = (): void => {
    if (layer.isConnected) for (const isShown of [false, true]) layer.togglePopover(isShown);
  };
  const isCovered = (): boolean =>
    !document.hidden && document.elementFromPoint(innerWidth / 2, innerHeight / 2) !== host;
  let coveredChecks = 0;
  const check = (): void => {
    if (!scope.chrome?.runtime?.id) catcher.end();
    catcher.defend();
    const isOver = catcher.overlay?.frame !== frame || signal.aborted;
    coveredChecks = !isOver && isCovered() ? coveredChecks + 1 : 0;
    if (isOver) clearInterval(timer);
    if (coveredChecks === 0) return;
    raise();
    // Another modal dialog has made the layer inert.
    if (isCovered()) catcher.catchAgain();
    catcher.isBeaten ||= isCovered() || coveredChecks > MAX_COVERED_CHECKS;
    if (catcher.isBeaten) frame.remove();
  };
  const timer = setInterval(check, CHECK_MS);

  // In full screen the browser handles Escape itself, unless the key is locked. Only Chromium has
  // the lock, and only on secure pages. Our lock would replace the page's own, so it is taken only
  // over a video or an embedded player, and not where a game or a remote desktop may hold one.
  const { keyboard } = navigator as { keyboard?: KeyboardLock };
  const shown = document.fullscreenElement;
  const player = shown?.matches("video, iframe") ? shown : shown?.querySelector("video, iframe");
  if (keyboard && player && !((player as HTMLVideoElement).srcObject instanceof MediaStream)) {
    // If the lock is refused, Escape leaves full screen as usual.
    void Promise.allSettled([keyboard.lock(["Escape"])]);
    catcher.locksEscape = true;
    // Releasing Escape would also end full screen, so the lock is kept until the cancelling key
    // press is over.
    const unlock = (): void => {
      const latest = scope[Symbol.for("minibuffer.catcher")];
      if (!latest?.locksEscape || latest.signal.aborted) keyboard.unlock();
    };
    signal.addEventListener("abort", () => setTimeout(unlock, KEY_PRESS_MS));
  }

  const onToggle = (event: Event): unknown => (event as ToggleEvent).newState === "open" && raise();
  window.addEventListener("toggle", onToggle, { capture: true, signal });
  window.addEventListener("resize", cancelZoom, { signal });
  host.addEventListener("minibuffer-ping", (event) => event.preventDefault(), { signal });
  layer.addEventListener("mousedown", (event) => event.preventDefault(), { signal });
  layer.addEventListener("click", () => catcher.end(), { signal });
  return { isFullScreen: document.fullscreenElement !== null, isHidden: document.hidden };
}

/**
 * `look` only reports the status. `reveal` focuses the frame. `raise` puts the frame back on top.
 * `remove` removes the overlay and gives the keyboard back to the page.
 */
export type OverlayStep = "look" | "reveal" | "raise" | "remove";

/**
 * Runs a step on the overlay that has `token`, and returns the status from before the step. Returns
 * null if the page has no such overlay.
 */
function stepOverlay(token: string, step: OverlayStep): PageStatus | null {
  const catcher = (globalThis as CatcherScope)[Symbol.for("minibuffer.catcher")];
  if (catcher?.overlay?.token !== token) return null;
  const { layer, signal, overlay } = catcher;
  if (step === "look") catcher.defend();
  const keyboard = catcher.isCatching() ? "catching" : document.hasFocus() ? "focused" : "left";
  const status = signal.aborted ? "left" : catcher.isBeaten ? "beaten" : keyboard;
  if (step === "remove") catcher.end();
  if (!overlay.frame.isConnected) return status;
  if (step === "raise") for (const isShown of [false, true]) layer.togglePopover(isShown);
  if (step === "reveal") overlay.frame.contentWindow?.focus();
  return status;
}

/**
 * Runs in the page's own script world while the page holds the overlay, and does two things that a
 * content script cannot.
 *
 * With `blocksDialogs`, it treats dialogs as Chromium treats those of a background tab: `confirm`
 * and `prompt` are declined, and an `alert` waits until the user is in the page. A dialog would
 * take the keyboard, including an Enter meant for the prompt.
 *
 * It also removes an overlay that stops answering pings, because Firefox ends an extension's
 * content scripts without notice when the extension is updated.
 */
export function watchAsPage(blocksDialogs: boolean): void {
  const PING_MS = 500;
  const answers = (element: Element): boolean =>
    !element.dispatchEvent(new Event("minibuffer-ping", { cancelable: true }));
  const findHost = (): Element | undefined =>
    Array.from(document.querySelectorAll(":root > div, dialog > div")).find(answers);
  const host = findHost();
  if (!host) return;
  const page = window as unknown as Record<string, (...args: unknown[]) => unknown>;
  const alerts = new Set<string>();
  const standIns: typeof page = {
    alert: (message = "") => void alerts.add(String(message)),
    confirm: () => false,
    prompt: () => null,
  };
  const restorers = Object.entries(blocksDialogs ? standIns : {}).map(([name, standIn]) => {
    const own = page[name];
    const blocking = (...args: unknown[]): unknown =>
      (answers(host) ? standIn : own).apply(window, args);
    page[name] = blocking;
    return () => {
      if (page[name] === blocking) page[name] = own;
    };
  });
  // The browser is not left to keep the alerts, since it would show them at the tab's next preview.
  const showAlerts = (): void => {
    if (document.hidden || !document.hasFocus() || findHost()) setTimeout(showAlerts, PING_MS);
    else page.alert([...alerts].join("\n\n"));
  };
  const timer = setInterval(() => {
    if (answers(host)) return;
    clearInterval(timer);
    host.remove();
    for (const restore of restorers) restore();
    if (alerts.size > 0) showAlerts();
  }, PING_MS);
}

/** The functions that the worker runs in a page to open a prompt. */
export const pageScript = { ping: () => true, catchKeys, takeKeys, mountOverlay, stepOverlay };
