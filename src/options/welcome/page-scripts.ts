/**
 * The browser does not inject scripts into an extension's own pages. So that the overlay and the
 * search of a page can be tried on the welcome page, that page runs their scripts itself when the
 * worker asks.
 */

import "../../page/agent/main";
import {
  AGENT_KEY,
  type Agent,
  type AgentMessage,
  HIDDEN_STYLE,
  HIGHLIGHT_STYLE,
} from "../../page/contract";
import { pageScript } from "../../page/overlay";
import { browser } from "../../platform/browser";

type PageScriptMessage = Partial<AgentMessage> & { readonly name?: keyof typeof pageScript };

function answer({ name, method, args = [] }: PageScriptMessage): Promise<unknown> | undefined {
  const agent = (globalThis as Record<symbol, Agent>)[Symbol.for(AGENT_KEY)];
  if (method) return Promise.resolve({ value: Reflect.apply(agent[method], agent, args) });
  return name && Promise.resolve(Reflect.apply(pageScript[name], undefined, args));
}

export function servePageScripts(): void {
  const style = document.createElement("style");
  style.textContent = HIDDEN_STYLE + HIGHLIGHT_STYLE;
  document.head.append(style);
  browser.runtime.onMessage.addListener((message: unknown) => answer(message as PageScriptMessage));
}
