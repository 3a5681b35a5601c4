import { expect, test } from "vitest";
import { chordLabel } from "../../src/completion/chords";
import { KEYMAP, Keymap } from "../../src/completion/keymap";
import { actionKinds } from "../../src/features/help/action-kinds";
import { keyText, splitChord } from "../../src/features/help/key-search";
import { completionOf, sourceOf, titles } from "./made-up";

function helpOn(labels) {
  const texts = labels.map(keyText);
  const rows = labels.map((label, n) => ({ id: label, title: label, context: texts[n] }));
  const prompt = {
    sources: [sourceOf("keys", rows)],
    split: (input) => splitChord(input, texts.join(" ")),
  };
  return (input) =>
    new Promise((resolve) => {
      const show = (view) => view.progress === "final" && resolve(titles(view));
      completionOf(prompt, show).ask({ serial: 1, input });
    });
}

test.each(["mac", "other"])("on %s, each chord is found alone, in any spelling", async (system) => {
  const keymap = new Keymap(system);
  const chords = [...new Set(Object.keys(KEYMAP).flatMap((intent) => keymap.keysOf(intent)))];
  const find = helpOn(chords.map((chord) => chordLabel(chord, system)));
  for (const chord of chords.filter((one) => one.includes("+"))) {
    const label = chordLabel(chord, system);
    const parts = chord.toLowerCase().split("+");
    const spellings = ["+", " ", "-", " + "].map((between) => parts.join(between));
    for (const input of [label, chord, ...spellings, parts.toReversed().join(" ")])
      expect(await find(input), input).toEqual([label]);
  }
});

test("a chord may be unfinished or unbound, and a modifier's name may be just a word", async () => {
  const find = helpOn(["Shift+Down", "Alt+Period", "Alt+X", "Run a command from the list"]);
  expect(await find("shift d")).toEqual(["Shift+Down"]);
  expect(await find("option .")).toEqual(["Alt+Period"]);
  expect(await find("alt+y")).toEqual([]);
  expect(await find("command list")).toEqual(["Run a command from the list"]);
});

test("each action is listed once, with the kinds of row that have it", () => {
  const [copy, close, forget] = ["Copy", "Close", "Forget"].map((title) => ({ title }));
  const kind = (name, one, actions, parent) => ({ name, noun: [one, `${one}s`], actions, parent });
  const categories = [
    kind("page", "page", [copy]),
    kind("tab", "tab", [close, copy], "page"),
    kind("visit", "page", [forget, copy], "page"),
    kind("window", "window", [{ ...close }, copy]),
  ];
  const listed = actionKinds(categories, [{ title: "History", category: "visit" }]);
  expect(listed.map(({ action, kinds }) => `${action.title}: ${kinds}`)).toEqual([
    "Copy: any page and windows",
    "Close: tabs and windows",
    "Forget: pages in History",
  ]);
});
