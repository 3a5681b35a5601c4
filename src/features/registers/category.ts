import { isSingle } from "../../actions/batch";
import { goToPlace, openInWindow } from "../../actions/navigation";
import { tooMany } from "../../actions/page";
import type { Category } from "../../completion/category";
import type { Context } from "../../completion/context";
import { count, type Noun, TABS } from "../../completion/format";
import { DONE, reasonOf, stay } from "../../completion/outcome";
import { browser } from "../../platform/browser";
import { checkOpenable } from "../../platform/urls";
import type { Register } from "./settings";
import type { RegisterCandidate } from "./source";
import { registers } from "./store";

const REGISTERS: Noun = ["register", "registers"];

async function jump(register: Register, context: Context): Promise<void> {
  if (register.kind === "page") return goToPlace(register, register.scroll, context);
  const refusals = await Promise.all(
    register.tabs.map(({ url }) => checkOpenable(url).catch(reasonOf)),
  );
  const tabs = register.tabs.filter((_, n) => !refusals[n]);
  if (tabs.length === 0) throw new Error(String(refusals[0]));
  const tabIds = await openInWindow(tabs, context.origin.incognito);
  for (const [n, tabId] of tabIds.entries())
    if (tabs[n].pinned) await browser.tabs.update(tabId, { pinned: true });
}

export const registerCategory: Category<RegisterCandidate> = {
  name: "register",
  noun: REGISTERS,
  annotate: ({ content, label = "" }) => [
    { kind: "path", text: label },
    { kind: "label", text: content.kind === "page" ? "page" : count(content.tabs.length, TABS) },
  ],
  actions: [
    {
      name: "jump",
      title: "Jump to it",
      description: "The page where it was scrolled to, or the tabs in a new window",
      intent: "accept",
      applies: isSingle,
      warning: ([{ content }]) => (content.kind === "window" ? tooMany(content.tabs) : undefined),
      run: ([{ content }], context) => jump(content, context).then(() => DONE),
    },
    {
      name: "clear-register",
      title: "Clear",
      description: "Empty the register",
      intent: "remove",
      warning: (targets) => ({ question: `Clear ${count(targets.length, REGISTERS)}` }),
      async run(targets) {
        const kept = ([letter]: [string, Register]): boolean =>
          !targets.some(({ id }) => id === letter);
        await registers.update((all) => Object.fromEntries(Object.entries(all).filter(kept)));
        return stay(`Cleared ${count(targets.length, REGISTERS)}.`);
      },
    },
  ],
};
