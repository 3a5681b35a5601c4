/**
 * The entry point of the prompt's page in the floating window, the toolbar popup or a tab. It
 * connects a `Minibuffer` to the DOM and to the worker. The overlay's entry point is overlay.ts.
 */

import type { Surface } from "../completion/context";
import type { Stroke } from "../completion/keymap";
import { DEMONSTRATE, PORT_NAME } from "../completion/protocol";
import { writeClipboard } from "../page/clipboard";
import { browser } from "../platform/browser";
import { requestPermission } from "../platform/permissions";
import { adoptPreferences, loadCachedPreferences } from "../platform/preferences";
import { Connection } from "./connection";
import { draw } from "./draw";
import { earlyKeys } from "./early-keys";
import { readFieldText } from "./field-state";
import { firstPaint } from "./first-paint";
import { pageRows, TOOLBAR_HEIGHT } from "./geometry";
import { Minibuffer } from "./model/minibuffer";
import { fitToolbarHeight, holdToolbarWidth, WindowFit } from "./size";

/**
 * The worker closes the floating window after it has undone any preview. If the worker has not done
 * so within this time, the window closes itself.
 */
const CLOSE_TIMEOUT_MS = 500;

function surfaceOf(): Surface {
  if (location.search === "?floating") return "floating";
  return browser.extension.getViews({ type: "popup" }).includes(window) ? "toolbar" : "tab";
}

let isRaised = false;

function raiseOnce(): void {
  if (!isRaised) void browser.windows.update(browser.windows.WINDOW_ID_CURRENT, { focused: true });
  isRaised = true;
}

function start(surface: Surface): void {
  const connection = new Connection(PORT_NAME);
  const lifetime = new AbortController();
  const send = connection.send.bind(connection);
  const windowFit = new WindowFit(send);
  const fit = surface === "toolbar" ? fitToolbarHeight : windowFit.fit;
  let hasPainted = false;
  let isClosed = false;
  let isAskingPermission = false;
  const minibuffer: Minibuffer = new Minibuffer(surface, {
    field: readFieldText,
    send,
    pageRows: () => pageRows(surface === "toolbar" ? TOOLBAR_HEIGHT : windowFit.room),
    copy: writeClipboard,
    draw(state) {
      if (lifetime.signal.aborted) return;
      if (!draw({ state, minibuffer, fit }) || hasPainted) return;
      if (!state.context) {
        // Normally the worker raises the floating window. If the worker does not answer, the window
        // must raise itself, or the user would never see the error.
        if (surface === "floating" && state.message) raiseOnce();
        return;
      }
      hasPainted = true;
      // On `painted`, the worker focuses the floating window. Keys sent before the paint would be
      // lost.
      if (surface !== "floating") return send({ type: "painted" });
      void firstPaint().then(() => {
        windowFit.begin();
        send({ type: "painted" });
      });
    },
    async permit(permission) {
      isAskingPermission = true;
      await requestPermission(permission).finally(() => {
        isAskingPermission = false;
      });
    },
    close(leftover) {
      send({ type: "strokes", strokes: leftover });
      if (surface === "toolbar") return window.close();
      if (surface === "floating") {
        isClosed = true;
        send({ type: "closed" });
        return void setTimeout(() => window.close(), CLOSE_TIMEOUT_MS);
      }
      // Only the user closes a tab, so a prompt in a tab is replaced by a fresh prompt.
      lifetime.abort();
      connection.close();
      queueMicrotask(() => start(surface));
    },
  });

  // The browser's permission dialog takes the focus, but the user has not left the prompt.
  window.addEventListener("blur", () => isAskingPermission || send({ type: "blurred" }), {
    signal: lifetime.signal,
  });
  const demonstrate = (event: Event): void => {
    minibuffer.dispatch({ type: "edit", input: "" });
    for (const stroke of (event as CustomEvent<Stroke[]>).detail) minibuffer.press(stroke);
  };
  window.addEventListener(DEMONSTRATE, demonstrate, { signal: lifetime.signal });
  connection.open({
    connected() {
      if (isClosed) return window.close();
      minibuffer.dispatch({ type: "connected" });
      windowFit.repeat();
    },
    receive(message) {
      if (message.type === "preferences") adoptPreferences(message.preferences);
      minibuffer.dispatch(message);
    },
  });
  // A floating window cannot have lost its port, because a running worker opened the window. Also,
  // the worker closes that window when its port disconnects.
  if (surface !== "floating") connection.reopenIfLost();
}

if (!earlyKeys()) loadCachedPreferences();
const surface = surfaceOf();
document.documentElement.dataset.surface = surface;
if (surface === "toolbar") holdToolbarWidth();
start(surface);
