import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { reconcile, UNNAMED_GROUP } from "../../src/features/saved/reconcile";
import {
  EMPTY,
  edited,
  foreignEdits,
  nodesIn,
  outline,
  tabOf,
  windowTabs,
  write,
} from "./saved-folders";

const RUNS = { numRuns: Number(process.env.RUNS ?? 500) };

/** Reads `a G:b G:c` as a window with one tab and a group of two. */
const tabsOf = (text) =>
  text.split(" ").map((word) => {
    const [name, title] = word.split(":").reverse();
    return tabOf(name, title ? { group: { number: title.charCodeAt(0), title } } : {});
  });

/** A window was saved, its folder was edited from elsewhere, and the window went on to other tabs. */
const story = fc
  .tuple(windowTabs, foreignEdits, fc.option(windowTabs, { freq: 4 }), fc.boolean())
  .map(([first, edits, later, savesAll]) => {
    const { folder: base, known } = write(EMPTY, first);
    return { base, known, before: edited(base, edits), tabs: later ?? first, savesAll };
  });

const check = (property) => fc.assert(fc.property(story, property), RUNS);
const foreignIn = ({ before, known }) =>
  nodesIn(before).filter(
    (node) => !known.some((one) => JSON.stringify(one) === JSON.stringify(node)),
  );

describe("whatever was done to the window and to its folder", () => {
  test("each tab has a bookmark of its own, unless that was deleted and need not be saved", () =>
    check(({ before, tabs, known, savesAll }) => {
      const { folder, plan, idOf } = write(before, tabs, known, savesAll);
      const urls = new Map(nodesIn(folder).map(({ id, url }) => [id, url]));
      const ids = plan.bookmarks.filter(Boolean).map(idOf);
      const urlsWhere = (isSaved) =>
        tabs.filter((_, n) => Boolean(plan.bookmarks[n]) === isSaved).map(({ url }) => url);
      expect(new Set(ids).size).toBe(ids.length);
      expect(ids.map((id) => urls.get(id))).toEqual(urlsWhere(true));
      expect(plan.declined.map(({ url }) => url)).toEqual(savesAll ? [] : urlsWhere(false));
      if (savesAll) expect(ids).toHaveLength(tabs.length);
      for (const { id, url } of plan.declined) expect(urls.get(id)).not.toBe(url);
    }));

  test("each node stays or is obsolete, and no subfolder is removed before it is empty", () =>
    check(({ before, tabs, known, savesAll }) => {
      const { folder, plan } = write(before, tabs, known, savesAll);
      const old = nodesIn(before);
      const kept = nodesIn(folder).filter(({ id }) => old.some((one) => one.id === id));
      expect([...kept.map(({ id }) => id), ...plan.obsolete].sort()).toEqual(
        old.map(({ id }) => id).sort(),
      );
      for (const [n, id] of plan.obsolete.entries())
        expect(
          old.filter((one) => one.parentId === id && plan.obsolete.indexOf(one.id) > n),
        ).toEqual([]);
    }));

  test("nothing that was added, renamed, moved or retargeted elsewhere is changed", () =>
    check((one) => {
      const { folder } = write(one.before, one.tabs, one.known, one.savesAll);
      expect(nodesIn(folder)).toEqual(expect.arrayContaining(foreignIn(one)));
    }));

  test("repeating a write, as the journal does after a crash, changes nothing", () =>
    check(({ before, tabs, known, savesAll }) => {
      const { folder } = write(before, tabs, known, savesAll);
      expect(write(folder, tabs, known, savesAll).folder).toEqual(folder);
    }));

  test("a window that has not changed leaves its folder alone, however often it is written", () =>
    fc.assert(
      fc.property(windowTabs, foreignEdits, (all, edits) => {
        // Which of two equal tabs or groups an edit was meant for cannot be told.
        const tabs = all.map((tab, n) => ({
          ...tabOf(`page${n}`),
          group: tab.group && { ...tab.group, title: `group ${tab.group.number}` },
        }));
        let state = write(EMPTY, tabs);
        const before = edited(state.folder, edits);
        state.folder = before;
        for (let n = 0; n < 3; n++) {
          state = write(state.folder, tabs, state.known);
          expect(state.folder).toEqual(before);
        }
      }),
      RUNS,
    ));

  test("adding tabs to a name leaves its nodes as they are, in their order", () =>
    check(({ before, tabs }) => {
      const old = nodesIn(before);
      const now = nodesIn(write(before, tabs, [], true).folder);
      expect(now.filter(({ id }) => old.some((one) => one.id === id))).toEqual(old);
    }));
});

test("a folder that nobody else edits is its window, in order and in groups", () =>
  fc.assert(
    fc.property(fc.array(windowTabs, { maxLength: 4 }), (states) => {
      let state = { folder: EMPTY, known: [] };
      for (const tabs of states) {
        state = write(state.folder, tabs, state.known);
        const stretches = [...Map.groupBy(tabs, (tab) => tab.group?.number ?? tab).values()];
        const children = stretches.map((all) =>
          all[0].group ? { title: all[0].group.title || UNNAMED_GROUP, children: all } : all[0],
        );
        expect(outline(state.folder)).toBe(outline({ children }));
      }
    }),
    RUNS,
  ));

test.for([
  [
    "an added page stays behind its neighbour",
    { kind: "add", at: 1 },
    "G:b G:c a d",
    "G(b c) a added e d",
  ],
  ["a renamed page outlasts its tab", { kind: "rename" }, "G:b G:c", "renamed G(b c)"],
  ["a deleted page is not saved again", { kind: "delete" }, "a G:b G:c d", "G(b c) d"],
  [
    "a renamed subfolder is still the group",
    { kind: "rename", which: 1 },
    "a G:b G:d",
    "a renamed(b d)",
  ],
  ["an order from elsewhere wins", { kind: "move", at: 1 }, "d a G:b G:c", "G(b c) a d"],
])("%s", ([, edit, later, expected]) => {
  const { folder, known } = write(EMPTY, tabsOf("a G:b G:c"));
  const before = edited(folder, [{ which: 0, into: 0, name: "e", ...edit }]);
  expect(outline(write(before, tabsOf(later), known).folder).replace(/ \d+/, "")).toBe(expected);
});

test("one page in two containers has two bookmarks", () => {
  const { folder } = write(EMPTY, [tabOf("a")]);
  const tabs = ["home", "work"].map((id) => tabOf("a", { container: { id, name: id } }));
  const { bookmarks } = reconcile(folder, { tabs, known: [], savesAll: true }, () => "work");
  expect(bookmarks.map(({ id }) => id)).toEqual([undefined, folder.children[0].id]);
});
