import { reasonOf } from "../completion/outcome";
import { withTimeout } from "./async";
import { browser } from "./browser";
import { NOT_SCRIPTABLE } from "./expected-errors";
import { report } from "./problems";

/** How long `tryInPage` waits, since a frozen or busy tab never answers. */
const TIMEOUT_MS = 1500;
/** How long an `activeTab` grant may take to reach the page. It waits for the network service. */
const GRANT_MS = 500;

/** The tab that last got a grant, and the time by which its page must have the grant. */
let dueGrant: { readonly tabId?: number; deadline: number } | undefined;

/**
 * Call this when the browser grants `activeTab`: for a shortcut, the toolbar button or the address
 * bar. A page gets the grant if it is on the web, or is a file and the user allows access to files.
 */
export function expectGrant({ tabId, url = "" }: { tabId?: number; url?: string }): void {
  if (!/^(?:https?|file):/.test(url)) return;
  const grant = { tabId, deadline: Date.now() + GRANT_MS };
  dueGrant = grant;
  if (url.startsWith("file:"))
    browser.extension.isAllowedFileSchemeAccess().then((isAllowed) => {
      if (!isAllowed) grant.deadline = 0;
    }, report("Could not check the access to files."));
}

type ScriptInjection = Omit<Parameters<typeof browser.scripting.executeScript>[0], "target">;

/**
 * Runs a script in a tab's top document. In Chromium the script can reach the page before the
 * `activeTab` grant does, and is refused. So a refused script is sent again if it was sent while a
 * grant was due, however long the refusal took. There is no pause between tries, so scripts keep
 * their order.
 */
export async function inject(tabId: number, script: ScriptInjection): Promise<unknown> {
  const wasGrantDue = dueGrant?.tabId === tabId && Date.now() < dueGrant.deadline;
  try {
    const injection = { ...script, target: { tabId }, injectImmediately: true };
    return (await browser.scripting.executeScript(injection))[0]?.result;
  } catch (error) {
    if (!wasGrantDue || !reasonOf(error).startsWith("Cannot access contents")) throw error;
    return inject(tabId, script);
  }
}

/**
 * Runs a function from `page/` in a tab. The function is sent as source text, so it must not refer
 * to anything outside itself. Resolves to undefined if the page cannot be scripted or does not
 * answer, and also after any other failure, which is reported.
 */
export function tryInPage<Args extends unknown[], Result>(
  tabId: number,
  func: (...args: Args) => Result,
  ...args: Args
): Promise<Awaited<Result> | undefined> {
  const answer = inject(tabId, { func: func as () => unknown, args });
  return withTimeout(answer as Promise<Awaited<Result>>, TIMEOUT_MS).catch(
    report("Could not run a script in the page.", NOT_SCRIPTABLE),
  );
}
