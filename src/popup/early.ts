/** The only script that runs before a first screen is painted. It loads the prompt's own script after that. */

import { collectEarlyKeys } from "./early-keys";
import { firstPaint } from "./first-paint";

declare const chrome: {
  windows: { update(id: number, to: { focused: boolean }): Promise<unknown> };
};

const CURRENT_WINDOW = -2;
const { main = "" } = document.currentScript?.dataset ?? {};

async function start(): Promise<void> {
  collectEarlyKeys();
  // Behind a maximised browser the floating window is hidden, and is painted only once it has the focus.
  const isFloating = document.documentElement.dataset.surface === "floating";
  const isBehind = isFloating && document.hidden;
  const raise = (): Promise<unknown> => chrome.windows.update(CURRENT_WINDOW, { focused: true });
  if (isBehind) await raise();
  await firstPaint();
  document.head.append(
    Object.assign(document.createElement("script"), { type: "module", src: main }),
  );
  if (isFloating && !isBehind) await raise();
}

void start();
