/**
 * Calls the agent, which is the script that reads, scrolls and highlights a web page for the
 * prompt. The agent is injected into a page at the first call.
 */

import agentFile from "../page/agent/main?worker&url";
import {
  AGENT_KEY,
  type Agent,
  type AgentMessage,
  HIDDEN_STYLE,
  HIGHLIGHT_STYLE,
} from "../page/contract";
import { sleep, withTimeout } from "./async";
import { browser, WELCOME_URL } from "./browser";
import { ignore, isExpected, NO_RECEIVER, NOT_SCRIPTABLE } from "./expected-errors";
import { findTab } from "./find";
import { inject } from "./inject";
import { report } from "./problems";

/**
 * The time after which a call fails. Reading a very long page takes seconds, and a hung tab never
 * answers.
 */
const TIMEOUT_MS = 15_000;

type AgentAnswer = { readonly value?: unknown; readonly error?: string } | "absent";

/** The browser does not let the extension into this page. */
export class RestrictedPageError extends Error {
  constructor() {
    super("The browser does not let Minibuffer read this page.");
  }
}

/**
 * Runs in the page, and calls a method of the agent there. An agent that an earlier release
 * injected has another `file`, and counts as absent. `isNew` means that the agent has just been
 * injected.
 */
function dispatch(
  key: string,
  file: string,
  isNew: boolean,
  method: keyof Agent,
  args: unknown[],
): AgentAnswer {
  type Installed = Record<keyof Agent, (...all: unknown[]) => unknown> & { file?: string };
  const agent = (globalThis as Record<symbol, Installed | undefined>)[Symbol.for(key)];
  if (agent && isNew) agent.file = file;
  if (agent?.file !== file) return "absent";
  try {
    return { value: agent[method](...args) };
  } catch (error) {
    return { error: (error as Error).message };
  }
}

const installing = new Map<number, Promise<unknown>>();

function install(tabId: number): Promise<unknown> {
  const style = (css: string, origin: "USER" | "AUTHOR"): Promise<unknown> =>
    browser.scripting
      .insertCSS({ target: { tabId, allFrames: true }, css, origin })
      .catch(report("Could not style the page.", NOT_SCRIPTABLE));
  const installed =
    installing.get(tabId) ??
    Promise.all([
      // Only a user style sheet reaches into shadow trees, but Chromium paints highlights only from
      // an author style sheet, so both kinds are inserted.
      style(HIDDEN_STYLE + HIGHLIGHT_STYLE, "USER"),
      style(HIGHLIGHT_STYLE, "AUTHOR"),
      inject(tabId, { files: [agentFile] }),
    ]).finally(() => installing.delete(tabId));
  installing.set(tabId, installed);
  return installed;
}

async function callOrInstall(
  tabId: number,
  method: keyof Agent,
  args: unknown[],
): Promise<AgentAnswer> {
  const call = async (isNew: boolean): Promise<AgentAnswer> => {
    const answer = await inject(tabId, {
      func: dispatch as () => unknown,
      // The round trip through JSON drops undefined properties, which Chromium would turn into
      // null.
      args: [AGENT_KEY, agentFile, isNew, method, JSON.parse(JSON.stringify(args))],
    });
    return (answer ?? "absent") as AgentAnswer;
  };
  const answer = await call(false);
  return answer === "absent" ? install(tabId).then(() => call(true)) : answer;
}

/**
 * The browser injects nothing into the extension's own pages, so the welcome page gets a message.
 */
async function callWelcomePage(tabId: number, message: AgentMessage): Promise<AgentAnswer> {
  if ((await findTab(tabId))?.url !== WELCOME_URL) return "absent";
  const answer = browser.tabs.sendMessage(tabId, message, { frameId: 0 });
  return ((await answer.catch(ignore(NO_RECEIVER))) ?? "absent") as AgentAnswer;
}

/** Calls a method of the agent in a tab. Any error's message is fit to show to the user. */
export async function callPage<Method extends keyof Agent>(
  tabId: number,
  method: Method,
  ...args: Parameters<Agent[Method]>
): Promise<ReturnType<Agent[Method]>> {
  const called = callOrInstall(tabId, method, args).catch((error: unknown) => {
    if (!isExpected(error, NOT_SCRIPTABLE)) throw error;
    return callWelcomePage(tabId, { method, args });
  });
  const answer = await Promise.race([called, sleep(TIMEOUT_MS)]);
  if (!answer) throw new Error("The page does not answer.");
  if (answer === "absent") throw new RestrictedPageError();
  if (answer.error) throw new Error(answer.error);
  return answer.value as ReturnType<Agent[Method]>;
}

/**
 * Waits for a `callPage` that the caller can do without. Resolves to undefined if the page is
 * restricted, takes over `timeout` ms, or fails in another way, which is reported.
 */
export function tryPageCall<T>(call: Promise<T>, timeout: number): Promise<T | undefined> {
  return withTimeout(call, timeout).catch((error: unknown) =>
    error instanceof RestrictedPageError ? undefined : report("Could not reach the page.")(error),
  );
}
