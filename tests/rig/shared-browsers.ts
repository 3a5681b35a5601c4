/**
 * The browsers that a Vitest worker keeps from one test to the next, at most one of each kind.
 * A reset costs less CPU time than a new browser does. CONTRIBUTING.md has the figures.
 */

import { expect } from "vitest";
import { prepareReset } from "./reset";

/** An idle browser uses CPU time too. After this long, it has used about as much as a start does. */
export const MAX_IDLE_MS = 60_000;

/** The browsers that no test is using, by kind, each with the time since which it has been idle. */
const idle = new Map();

/** Starts a browser that stays open until `stop` is called. */
function keepOpen(withBrowser) {
  return new Promise((resolve, reject) => {
    const ended = withBrowser(async (rig) => {
      rig.isShared = true;
      const reset = await prepareReset(rig);
      // The first test then starts as the later ones do.
      await reset();
      await new Promise((release) => {
        const stop = () => {
          release();
          return ended;
        };
        resolve({ rig, reset, stop });
      });
    });
    ended.catch(reject);
  });
}

/** Resolves to whether the browser is fit for another test. */
async function tryReset({ reset }) {
  try {
    await reset();
    return true;
  } catch (error) {
    // A failed assertion is the fault of the test, which should have had a browser of its own.
    if (error.name === "AssertionError") throw error;
    console.warn(`The browser is replaced, because it could not be reset. ${error.message}`);
    return false;
  }
}

/**
 * Lends the browser of a kind to `use`, and resets it afterwards. `withBrowser` starts such a
 * browser, and is the kind's key. `use` resolves to whether its test passed. After a failed test or
 * a failed reset the browser is stopped, so that the next test gets a new one.
 */
export async function borrow(withBrowser, use) {
  const browser = idle.get(withBrowser) ?? (await keepOpen(withBrowser));
  idle.delete(withBrowser);
  try {
    if (!(await use(browser.rig)) || !(await tryReset(browser))) return;
    expect(browser.rig.errors).toEqual([]);
    idle.set(withBrowser, { ...browser, since: performance.now() });
  } finally {
    if (!idle.has(withBrowser)) await browser.stop();
  }
}

/** Stops the browsers that have been idle for at least `ms`. */
export async function stopIdleBrowsers(ms = 0) {
  for (const [kind, { since, stop }] of idle) {
    if (performance.now() - since < ms) continue;
    idle.delete(kind);
    await stop();
  }
}
