import fc from "fast-check";
import { expect } from "vitest";
import { test } from "../rig/fixtures";
import { POPUP_PATH } from "../rig/rig";
import { goneBack, openStrips, readStrips } from "../rig/tab-strips";
import { until } from "../rig/until";

const { UNDO_RUNS = 3, UNDO_SEED = 1 } = process.env;

const GROUPS = {
  red: { title: "Red", color: "red", collapsed: true },
  blue: { title: "Blue", color: "blue", collapsed: false },
};
const KINDS = ["pinned", "plain", "red", "between", "blue"];

const anyTab = fc.record({
  page: fc.nat(1),
  kind: fc.constantFrom(...KINDS),
  muted: fc.boolean(),
});
/** `rows` are positions in the list of tabs, and `to` one in the list of windows. */
const anyStep = fc.record({
  rows: fc.oneof(fc.constant("all"), fc.array(fc.nat(7), { minLength: 1, maxLength: 4 })),
  to: fc.option(fc.nat(3), { freq: 2, nil: undefined }),
});
const anyCase = fc.noBias(
  fc.tuple(
    fc.array(fc.array(anyTab, { minLength: 1, maxLength: 4 }), { minLength: 1, maxLength: 2 }),
    fc.array(anyStep, { minLength: 1, maxLength: 3 }),
  ),
);

const twin = (kind, muted = false) => ({ page: 0, kind, muted });
const EXAMPLES = [
  [[[twin("red"), twin("red"), twin("between")]], [{ rows: "all" }]],
  [[[twin("pinned"), twin("plain", true), twin("red"), twin("between")]], [{ rows: "all" }]],
  [
    [[twin("pinned"), twin("red"), twin("red"), twin("between")], [twin("blue")]],
    [{ rows: [0, 2, 3], to: 0 }, { rows: [1] }, { rows: "all" }],
  ],
];

/** Undo goes to no tab, so a group stays open if the browser chose to show a tab of it meanwhile. */
function comparable(strips, shownIn = strips) {
  const open = shownIn.flat().flatMap(({ active, group }) => (active && group?.title) || []);
  return strips
    .map((strip) =>
      strip.map(({ url, pinned, muted, group, back }) => {
        const collapsed = group?.collapsed && !open.includes(group.title);
        return JSON.stringify({
          url,
          pinned,
          muted,
          group: group && { ...group, collapsed },
          back,
        });
      }),
    )
    .sort();
}

async function answer(prompt, isDone) {
  const isAsking = async () => /\?$/.test((await prompt.label()) ?? "");
  await until("the action", async () => (await isDone()) || isAsking());
  if (await isAsking()) await prompt.press("y", "Enter");
  await until("the action", isDone);
}

async function take(prompt, { rows, to }, count) {
  await prompt.type("t fig");
  const positions = rows === "all" ? [] : [...new Set(rows.map((row) => row % count))];
  if (rows === "all") await prompt.press("Alt+A");
  for (const row of positions)
    await prompt.press("Alt+<", ...Array(row).fill("Down"), "Ctrl+Space");
  if (to === undefined) {
    await prompt.press("Alt+K");
    return answer(prompt, async () => /^Closed \d+ tabs?\. Alt/.test(await prompt.message()));
  }
  await prompt.act("move-to-window");
  await answer(prompt, async () => /^Move \d+ tabs? to/.test((await prompt.label()) ?? ""));
  const windows = await (await prompt.settled()).titles();
  await prompt.press(...Array(to % windows.length).fill("Down"), "Enter");
  if (windows[to % windows.length] !== "A new window") return prompt.says(/^Moved \d+ tabs?\. Alt/);
  return until("a fresh prompt", async () => !(await prompt.label()) && !(await prompt.input()));
}

test("any closings and moves of tabs, and then their undoing, give the state before", {
  timeout: 120_000 + UNDO_RUNS * 20_000,
}, async ({ rig }) => {
  await rig.startWith(["Keeper"]);
  const [{ id: keeperId, windowId }] = await rig.tabs();
  const urls = ["Fig one", "Fig two"].map((title) => rig.site.page(title));
  const read = async () =>
    (await readStrips(rig))
      .map((strip) => strip.filter(({ id }) => id !== keeperId))
      .filter(({ length }) => length > 0);
  let prompts = 0;
  const withPrompt = async (use) => {
    const url = rig.url(`${POPUP_PATH}?${++prompts}`);
    const [id] = await rig.openTabs([url], { windowId });
    const prompt = await rig.watch(await rig.pageOf(id)).settled();
    await use(prompt);
    await prompt.page.close();
  };

  const property = fc.asyncProperty(anyCase, async ([windows, steps]) => {
    const strips = windows.map((tabs, n) =>
      tabs
        .toSorted((a, b) => KINDS.indexOf(a.kind) - KINDS.indexOf(b.kind))
        .map(({ page, kind, muted }) => ({
          url: urls[page],
          back: rig.site.page("Earlier"),
          pinned: kind === "pinned",
          muted,
          group: GROUPS[kind] && { ...GROUPS[kind], title: `${GROUPS[kind].title} ${n}` },
        })),
    );
    const opened = (await openStrips(rig, strips)).flat();
    const states = [];
    for (const step of steps) {
      const state = await read();
      if (state.length === 0) break;
      states.push(state);
      await withPrompt((prompt) => take(prompt, step, state.flat().length));
    }
    let now = [];
    for (const state of states.toReversed()) {
      await withPrompt(async (prompt) => {
        await prompt.press("Alt+U");
        await prompt.says(/^Undid (closing|moving) (\d+ tabs|“[^”]*”)\.$/);
      });
      now = await until("the tabs to have their URLs", async () => {
        const all = await read();
        return all.flat().every(({ url }) => url) && all;
      });
      expect(comparable(now)).toEqual(comparable(state, now));
    }
    for (const tab of states[0].flat()) tab.back = strips.flat()[opened.indexOf(tab.id)].back;
    for (const tab of now.flat()) tab.back = await goneBack(rig, tab);
    expect(comparable(now)).toEqual(comparable(states[0], now));
    await rig.chrome(
      (ids) => chrome.tabs.remove(ids),
      now.flat().map(({ id }) => id),
    );
  });
  await fc.assert(property, {
    seed: Number(UNDO_SEED),
    numRuns: EXAMPLES.length + Number(UNDO_RUNS),
    examples: EXAMPLES.map((example) => [example]),
    endOnFailure: true,
  });
});

test("undo opens no second copy of a tab that the browser has restored", async ({ rig }) => {
  const [fig, plum] = ["Fig", "Plum"].map((title) => rig.site.page(title));
  await rig.startWith(["Keeper", fig, fig, plum]);
  const before = await rig.titles();
  const prompt = await rig.promptInTab();
  const [{ id }] = await rig.chrome(() => chrome.tabs.query({ active: true }));
  // This is what Ctrl+Shift+T does.
  const restoreLast = async () => {
    const { tab } = await rig.chrome(() => chrome.sessions.restore());
    await rig.loaded(tab.id);
    await rig.chrome((tabId) => chrome.tabs.update(tabId, { active: true }), id);
  };
  await (await prompt.type("t plum")).press("Alt+K");
  await prompt.says(/Closed 1 tab/);
  await restoreLast();
  await prompt.press("Alt+U");
  await prompt.says(/already back/);

  await (await prompt.search("fig")).press("Alt+A", "Alt+K");
  await prompt.says(/Closed 2 tabs/);
  await restoreLast();
  await prompt.press("Alt+U");
  await prompt.says(/^Undid closing 2 tabs\. 1 tab was already back/);
  await expect.poll(() => rig.titles()).toEqual(before);
});
