import { browser } from "./browser";
import { pause } from "./in-turn";

/** A frozen or busy tab never answers. */
const PATIENCE_MS = 1500;

/**
 * Runs a function from `page/` in a tab's top frame. It travels as source text, and may use nothing
 * outside itself. Undefined if the tab refuses or keeps silent.
 */
export async function tryInPage<Args extends unknown[], Result>(
  tabId: number,
  func: (...args: Args) => Result,
  ...args: Args
): Promise<Awaited<Result> | undefined> {
  const injection = {
    target: { tabId },
    func: func as () => unknown,
    args,
    injectImmediately: true,
  };
  const answer = browser.scripting.executeScript(injection).then(
    ([frame]) => frame?.result as Awaited<Result>,
    () => undefined,
  );
  return await Promise.race([answer, pause(PATIENCE_MS)]);
}
