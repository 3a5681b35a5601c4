import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { CYCLING_COMMANDS } from "../../src/completion/hold";
import { Keymap } from "../../src/completion/keymap";
import { levelOf } from "../../src/completion/level";
import { narrowingsOf } from "../../src/completion/prompt";
import { Minibuffer } from "../../src/popup/model/minibuffer";
import { isBusy, isWaiting, selectedRow } from "../../src/popup/model/state";
import { until } from "../rig/until";
import { CONTEXT, completionOf, sourceOf, strokesOf } from "./made-up";

/** A popup and a completion, with messages crossing in later tasks as they do over a port. */
function connect({
  holding = false,
  command = "open",
  copy = undefined,
  sources = [
    sourceOf("fruit", ["Apple", { title: "Apricot", url: "about:apricot" }, "Pear", "Plum"]),
    sourceOf("trees", ["Oak", "Pine", "Poplar"]),
  ],
} = {}) {
  const sent = [];
  const show = (view) => setImmediate(() => minibuffer.dispatch({ type: "view", view }));
  const completion = completionOf({ sources }, show);
  const minibuffer = new Minibuffer("floating", {
    send(message) {
      sent.push(message);
      if (message.type === "ask") setImmediate(() => completion.ask(message.question));
    },
    copy,
    draw: () => undefined,
    close: (leftover) => sent.push({ type: "closed", leftover }),
    pageRows: () => 3,
  });
  const info = {
    ref: { command },
    narrowings: narrowingsOf(sources),
    history: ["oak"],
    cycles: CYCLING_COMMANDS.includes(command),
  };
  minibuffer.dispatch({ type: "welcome", context: CONTEXT, levels: [levelOf(info)], holding });
  const message = (type) => until(type, () => sent.find((one) => one.type === type));
  return {
    minibuffer,
    completion,
    sent,
    message,
    press(...keys) {
      for (const stroke of strokesOf(keys)) minibuffer.press(stroke);
    },
    settled: () =>
      until(
        "the rows",
        () =>
          !isBusy(minibuffer.state) &&
          !(minibuffer.state.role === "in charge" && isWaiting(minibuffer.state)),
      ),
    request: async () => (await message("request")).request,
  };
}

test.each([
  ["Enter takes the best row for the text as typed", ["pine"], "Pine"],
  ["movement waits for the rows too", ["ap", "<next>"], "Apricot"],
  ["typing after a move starts at the top again", ["<next>", "ap"], "Apple"],
  ["movement wraps", ["ap", "<previous>"], "Apricot"],
  ["a key and Space narrow", ["t p", "<next>"], "Poplar"],
  ["Backspace on empty input widens", ["t ", "<backspace>", "pl"], "Plum"],
  ["Backspace takes a whole emoji", ["oak👍🏽", "<backspace>"], "Oak"],
  ["an earlier input is recalled", ["<earlier-input>"], "Oak"],
  ["the draft comes back", ["pe", "<earlier-input>", "<later-input>"], "Pear"],
  ["no row is taken when none matches", ["zzz"], undefined],
])("with no pause, %s", async (_, keys, id) => {
  const { press, request } = connect();
  press(...keys, "<accept>");
  expect((await request()).selected?.id).toBe(id);
});

const [DOWN, UP] = ["<mark-down>", "<mark-up>"];

test.each([
  ["marks and moves", [DOWN, DOWN], "Apple Apricot", "Pear"],
  ["waits for the rows", ["t p", DOWN], "Pine", "Poplar"],
  ["does not wrap at the end", ["ap", DOWN, DOWN, DOWN], "Apple Apricot", "Apricot"],
  ["does not wrap at the start", ["<next>", UP, UP, UP], "Apricot Apple", "Apple"],
  ["is taken back by the other direction", [DOWN, DOWN, UP], "Apple", "Apricot"],
  ["is taken back from the end", ["ap", DOWN, DOWN, DOWN, UP], "Apple", "Apricot"],
  ["goes on past where it began", ["<next>", DOWN, UP, UP], "Apricot", "Apple"],
  ["leaves an earlier mark", ["<mark>", DOWN, DOWN, UP, UP], "Apple", "Apple"],
  ["starts anew after another move", [DOWN, "<next>", UP], "Apple Pear", "Apricot"],
  ["starts anew after the marks are cleared", [DOWN, "<mark-all>", UP], "Apricot", "Apple"],
])("a sweep %s", async (_, keys, marked, selected) => {
  const { press, request } = connect();
  press(...keys, "<remove>");
  const made = await request();
  expect([made.marked.map(({ id }) => id).join(" "), made.selected.id]).toEqual([marked, selected]);
});

test("a sweep typed ahead runs past the rows on hand, and over those that cannot be marked", async () => {
  const many = (name) => Array.from({ length: 70 }, (_, n) => `${name} ${n}`);
  const offer = { id: "typed", title: "Open it", url: "http://fig.test/", address: "possible" };
  const sources = [
    sourceOf("tabs", many("Fig tab")),
    sourceOf("pages", many("Fig page")),
    { name: "typed", tier: "offer", offers: () => [offer] },
  ];
  const sweep = async (input, steps) => {
    const { press, request, minibuffer } = connect({ sources });
    press(input, ...Array(steps).fill(DOWN), "<remove>");
    return { ...(await request()), view: minibuffer.state.view };
  };
  expect((await sweep("t ", 60)).marked.map(({ id }) => id)).toEqual(many("Fig tab").slice(0, 60));
  const { marked, view } = await sweep("fig", 12);
  const matches = view.rows.filter(({ source }) => source === "tabs" || source === "pages");
  expect(view.rows.slice(0, 12).map(({ source }) => source)).toEqual(
    expect.arrayContaining(["more", "typed"]),
  );
  expect(marked.map(({ id }) => id)).toEqual(matches.slice(0, 12).map(({ id }) => id));
});

test("fast typing ends as slow typing does", async () => {
  const moves = ["<next>", "<previous>", "<backspace>", "<mark>", DOWN, UP];
  const key = fc.constantFrom(..."aplt ", ...moves);
  await fc.assert(
    fc.asyncProperty(fc.array(key, { maxLength: 6 }), async (keys) => {
      const [fast, slow] = [connect(), connect()];
      await fast.settled();
      fast.press(...keys, "<accept>");
      for (const one of [...keys, "<accept>"]) {
        await slow.settled();
        slow.press(one);
      }
      expect(await fast.request()).toEqual({ ...(await slow.request()), id: expect.any(String) });
    }),
    { numRuns: 25 },
  );
});

test("keys caught on the page go before those typed in the prompt", async () => {
  const { minibuffer, press, request } = connect({ holding: true });
  press("ar", "<accept>");
  minibuffer.dispatch({ type: "strokes", strokes: strokesOf(["pe"]) });
  expect(await request()).toMatchObject({ input: "pear", selected: { id: "Pear" } });
});

test("Escape overtakes an Enter that is still waiting", () => {
  const { press, sent } = connect();
  press("p", "<accept>", "<cancel>");
  expect(sent.map(({ type }) => type).filter((type) => type !== "ask")).toEqual(["closed"]);
});

test("Escape waits for the keys that a page caught, and those after it are kept for the next prompt", async () => {
  const { minibuffer, press, sent } = connect({ holding: true });
  press("<cancel>", "oak");
  minibuffer.dispatch({ type: "strokes", strokes: strokesOf(["pe"]) });
  expect(minibuffer.state.levels[0].input).toBe("pe");
  expect(sent.at(-1)).toEqual({ type: "closed", leftover: strokesOf(["oak"]) });
});

test.each([
  ["before Escape moves down", ["<cancel>"], ["shortcut-taken", "closed"]],
  ["after Escape is left for the next prompt", ["<cancel>", "pressed"], ["closed"]],
])("a shortcut whose modifier went down %s", async (_, keys, types) => {
  const { minibuffer, message, sent } = connect({ holding: true });
  const caught = keys.flatMap((key) =>
    key === "pressed" ? { kind: "hold", step: key } : strokesOf([key]),
  );
  const shortcut = { kind: "shortcut", command: "open", movesDown: true };
  minibuffer.dispatch({ type: "strokes", strokes: [...caught, shortcut] });
  await message("closed");
  expect(sent.map(({ type }) => type).filter((type) => type !== "ask")).toEqual(types);
});

test("marks outlast changes of input and narrowing", async () => {
  const { press, request } = connect();
  press("pe", "<mark>", "<backspace>", "<backspace>", "t oak", "<mark>", "<remove>");
  expect((await request()).marked).toMatchObject([
    { id: "Pear", listedFor: { input: "pe" } },
    { id: "Oak", listedFor: { input: "oak", narrow: "t" } },
  ]);
});

test.each([
  ["lands", "open", [], ["accept"]],
  ["does nothing in a command that acts on its rows", "keep-tabs", [], []],
  ["does nothing once the user has typed", "open", ["apr"], []],
  ["does nothing after Escape", "open", ["<cancel>"], []],
])("letting go after two presses %s", async (_, command, keys, intents) => {
  const { minibuffer, press, settled, sent } = connect({ command });
  press("<next>");
  await settled();
  minibuffer.press({ kind: "hold", step: "held" });
  minibuffer.press({ kind: "hold", step: "cycle" });
  press(...keys);
  await settled();
  vi.useFakeTimers();
  minibuffer.press({ kind: "hold", step: "released" });
  vi.runOnlyPendingTimers();
  vi.useRealTimers();
  expect(sent.flatMap(({ request }) => request?.intent ?? [])).toEqual(intents);
});

test("text that is being composed never narrows", () => {
  const { minibuffer } = connect();
  minibuffer.dispatch({ type: "edit", input: "t", isComposing: true });
  minibuffer.dispatch({ type: "edit", input: "t ", isComposing: true });
  expect(minibuffer.state.levels[0]).toMatchObject({ input: "t ", narrow: undefined });
});

test("a new worker is told the question and the request that the old one took with it", async () => {
  const { minibuffer, press, request, sent } = connect();
  press("oak", "<accept>");
  const pending = await request();
  sent.length = 0;
  minibuffer.dispatch({ type: "connected" });
  expect(sent).toMatchObject([
    { type: "hello", resume: { stack: [{ command: "open" }] } },
    { type: "ask", question: { input: "oak" } },
    { type: "request", request: pending },
  ]);
});

test.each([
  ["resolve", "Copied 1 URL."],
  ["reject", "Could not copy. No focus"],
])("a copy is reported only once the clipboard has answered: %s", async (settle, message) => {
  let clipboard = null;
  const copy = () =>
    new Promise((resolve, reject) => {
      clipboard = { resolve, reject };
    });
  const { minibuffer, press, request } = connect({ copy });
  press("<copy-url>");
  await request();
  const reply = { kind: "stay", copy: { text: "about:apricot" }, message: "Copied 1 URL." };
  minibuffer.dispatch({ type: "reply", reply });
  expect(minibuffer.state.message).toBeUndefined();
  clipboard[settle](new Error("No focus"));
  await expect.poll(() => minibuffer.state.message?.text).toContain(message);
});

test.each([
  ["resolve", ["copied", "closed"], undefined],
  ["reject", [], "Could not copy. No focus"],
])(
  "a copy closes the prompt only if the clipboard has the text: %s",
  async (settle, ends, text) => {
    const clipboard = {};
    const copy = () =>
      new Promise((resolve, reject) => Object.assign(clipboard, { resolve, reject }));
    const { minibuffer, press, request, sent } = connect({ copy });
    const endings = () => sent.filter(({ type }) => type === "copied" || type === "closed");
    press("<copy-url>");
    await request();
    const reply = { kind: "finished", copy: { text: "about:apricot" }, message: "Copied 1 URL." };
    minibuffer.dispatch({ type: "reply", reply });
    expect([endings(), isWaiting(minibuffer.state)]).toEqual([[], true]);
    clipboard[settle](new Error("No focus"));
    await expect
      .poll(() => [endings().map(({ type }) => type), minibuffer.state.message?.text])
      .toEqual([ends, text]);
  },
);

/** Lists these titles for `ripe pear`, beside a web search. `remove` removes the selected one. */
async function withRemovable(titles) {
  const listed = [...titles];
  const offers = () => [{ id: "web", title: "Search the web", isWebSearch: true }];
  const prompt = connect({
    sources: [
      { ...sourceOf("fruit", []), items: () => listed.map((id) => ({ id, title: id })) },
      { name: "typed", title: "Typed", tier: "offer", offers },
    ],
  });
  const { minibuffer, completion, press, settled } = prompt;
  const reply = async (change) => {
    const { selected } = await until("the request", () => minibuffer.state.pending);
    change(selected);
    await completion.reload();
    minibuffer.dispatch({ type: "reply", reply: { kind: "stay", message: "Done." } });
    await settled();
  };
  press("ripe pear");
  await settled();
  return {
    ...prompt,
    selected: () => selectedRow(minibuffer.state)?.title.text,
    remove: () => reply(({ id }) => listed.splice(listed.indexOf(id), 1)),
    restore: () => reply(() => listed.push(...titles)),
  };
}

test.each([
  ["<next>", "Search the web"],
  ["<previous>", "Search the web"],
  ["s", "Search the web"],
])("once an action has emptied the list, Enter does nothing until %s", async (key, title) => {
  const { minibuffer, press, settled, selected, remove } = await withRemovable(["Ripe pear"]);
  press("<remove>", "<accept>");
  await remove();
  const { view, pending, message } = minibuffer.state;
  expect([view.length, selected(), pending, message.text]).toEqual([
    1,
    undefined,
    undefined,
    "Done.",
  ]);
  press(key);
  await settled();
  expect(selected()).toBe(title);
});

test("removing the last row selects the one above it, and undo selects a row again", async () => {
  const { press, selected, remove, restore } = await withRemovable(["Ripe pear 1", "Ripe pear 2"]);
  press("<next>", "<remove>");
  await remove();
  expect(selected()).toBe("Ripe pear 1");
  press("<remove>");
  await remove();
  expect(selected()).toBeUndefined();
  press("<undo>");
  await restore();
  expect(selected()).toBe("Ripe pear 1");
});

test.each([
  ["Ctrl+a p e a r", "pear"],
  ["Ctrl+a Backspace", ""],
  ["Ctrl+a ArrowRight s", "red plums"],
  ["Home Delete b End s", "bed plums"],
  ["ArrowLeft ArrowLeft Backspace ArrowRight x", "red puxm"],
  ["Ctrl+ArrowLeft Ctrl+Backspace a", "aplum"],
  ["Home Ctrl+Delete", " plum"],
  ["Ctrl+Shift+ArrowLeft o a k", "red oak"],
  ["Shift+Home ArrowLeft Backspace a", "ared plum"],
])("while an action runs, %s is queued and edits the input", async (chords, input) => {
  const { minibuffer, press, request } = connect();
  press("red plum", "<remove>");
  await request();
  const presses = chords.split(" ").map((chord) => ({
    key: chord.split("+").at(-1),
    code: "",
    ctrlKey: chord.includes("Ctrl"),
    shiftKey: chord.includes("Shift"),
    altKey: false,
  }));
  for (const stroke of new Keymap("other").strokesOf(presses)) minibuffer.press(stroke);
  minibuffer.dispatch({ type: "reply", reply: { kind: "stay" } });
  expect(minibuffer.state.levels[0].input).toBe(input);
});
