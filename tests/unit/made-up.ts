/** Sources and prompts with no browser behind them. */

import { Completion } from "../../src/completion/engine/completion";
import { until } from "../rig/until";

export const CONTEXT = {
  surface: "floating",
  origin: { tabId: 1, windowId: 1, url: "", title: "", incognito: false },
};

export const candidatesOf = (all) =>
  all.map((one) => (typeof one === "string" ? { id: one, title: one } : { id: one.title, ...one }));

/** Its narrowing key is its first letter. `change` replaces its candidates. */
export function sourceOf(name, first, rest = {}) {
  let all = first;
  const watchers = [];
  return {
    name,
    title: name,
    narrow: { key: name[0] },
    watch: [{ watch: (changed) => watchers.push(changed) }],
    items: async () => candidatesOf(await all),
    change(next) {
      all = next;
      for (const changed of watchers) changed();
    },
    ...rest,
  };
}

export function gate() {
  const made = {};
  made.opened = new Promise((open) => Object.assign(made, { open }));
  return made;
}

export function completionOf(prompt, show, categories = {}) {
  const promptSettings = { category: (name) => categories[name], detail: () => "rich" };
  return new Completion({ placeholder: "", ...prompt }, { context: CONTEXT, promptSettings, show });
}

export function open(sources, options = {}, categories = {}) {
  const views = [];
  const completion = completionOf({ sources, ...options }, (view) => views.push(view), categories);
  let serial = 0;
  const shown = (check) =>
    until("a view", () => views.findLast((view) => view.serial === serial && check(view)), 10_000);
  const send = (input, rest = {}) => completion.ask({ serial: ++serial, input, ...rest });
  const ask = (input, rest = {}) => {
    send(input, rest);
    return shown(({ progress }) => progress === "final");
  };
  return { completion, views, shown, send, ask };
}

export const titles = (view) => view.rows.map(({ title }) => title.text);

/** Text is typed letter by letter, and `<next>` is an intent. */
export const strokesOf = (keys) =>
  keys.flatMap((key) => {
    if (key === "<backspace>") return { kind: "backspace" };
    if (key[0] === "<") return { kind: "intent", intent: key.slice(1, -1) };
    return Array.from(key, (text) => ({ kind: "text", text }));
  });
