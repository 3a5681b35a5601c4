import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { withRows } from "../../src/completion/engine/filter-rows";
import { merge } from "../../src/completion/engine/merge";
import { PRECEDENCE } from "../../src/completion/source";
import { Closings } from "../../src/features/saved/closings";
import { recognize } from "../../src/features/saved/recognize";
import { detailsFrom, tabsIn } from "../../src/features/saved/saved-tab";
import { ABSENT, tableOf } from "../../src/match/table";
import { GROUP_COLORS } from "../../src/settings/stored-tab";
import { verdict } from "./finding";
import { finish } from "./finish";
import { EMPTY, edited, foreignEdits, nodesIn, tabOf, windowTabs, write } from "./saved-folders";

describe("a folder and its details", () => {
  const NONE = { tabs: [], groups: [] };
  const detailed = fc.tuple(windowTabs, fc.nat(12), fc.nat(12)).map(([tabs, pins, shown]) =>
    tabs.map((tab, n) => ({
      ...tab,
      pinned: !tab.group && n < pins,
      active: n === shown || undefined,
      container: n % 3 ? { id: `container-${n}`, name: `Container ${n}` } : null,
      group: tab.group && {
        ...tab.group,
        color: GROUP_COLORS[tab.group.number],
        collapsed: tab.group.number % 2 === 0,
      },
    })),
  );
  const saved = (tabs) => {
    const { folder, plan, idOf } = write(EMPTY, tabs);
    const written = tabs.map((tab, n) => ({
      ...tab,
      node: plan.bookmarks[n],
      subfolder: plan.subfolders.get(tab.group?.number),
    }));
    return { folder, details: detailsFrom(written, idOf) };
  };
  /** Numbers each group by its first tab. */
  const plain = (tabs) =>
    tabs.map(({ node, subfolder, group, ...tab }) => ({
      ...tab,
      group: group && {
        ...group,
        number: tabs.findIndex((one) => one.group?.number === group.number),
      },
    }));
  const renumbered = (node) => ({
    ...node,
    id: `new ${node.id}`,
    children: node.children?.map(renumbered),
  });

  test("give back the tabs that were saved, even once every id has changed", () =>
    fc.assert(
      fc.property(detailed, (tabs) => {
        const { folder, details } = saved(tabs);
        expect(plain(tabsIn(folder, details))).toEqual(plain(tabs));
        expect(plain(tabsIn(renumbered(folder), details))).toEqual(plain(tabs));
      }),
    ));

  test("give back the pages and groups when the details are lost", () =>
    fc.assert(
      fc.property(windowTabs, (tabs) => {
        expect(plain(tabsIn(saved(tabs).folder, NONE))).toEqual(plain(tabs));
      }),
    ));

  test("list every bookmark after any edit, and give no page the container of another", () =>
    fc.assert(
      fc.property(detailed, foreignEdits, (tabs, edits) => {
        const { folder, details } = saved(tabs);
        const now = edited(folder, edits);
        const found = tabsIn(now, details);
        expect(found.map(({ node }) => node.id)).toEqual(
          nodesIn(now).flatMap(({ id, url }) => (url ? id : [])),
        );
        expect(found.filter(({ active }) => active).length).toBeLessThan(2);
        expect(found.filter(({ pinned, group }) => pinned && group)).toEqual([]);
        for (const { url, container } of found.filter((tab) => tab.container))
          expect(tabs).toContainEqual(expect.objectContaining({ url, container }));
      }),
    ));

  test("take a node's details from its first tab, and have none for a node that was not written", () => {
    const tabs = [
      tabOf("a", { node: { id: "1" }, pinned: true }),
      tabOf("a", { node: { id: "1" } }),
      tabOf("b", { node: {} }),
    ];
    expect(detailsFrom(tabs, ({ id }) => id).tabs).toMatchObject([{ id: "1", pinned: true }]);
  });
});

describe("a restored window", () => {
  const pairs = (windows, records) =>
    recognize(
      windows.map(([arrived, size = arrived.length], windowId) => ({
        windowId,
        size,
        arrived: [...arrived],
      })),
      records,
      (record) => [...record],
    ).map(({ windowId, record }) => `${windowId} ${record}`);

  test.for([
    ["is known in any order", [["dcba"]], ["abcd"], ["0 abcd"]],
    ["may lack a quarter of its pages", [["abc"]], ["abcd"], ["0 abcd"]],
    ["may not lack more", [["ab"]], ["abc"], []],
    ["is not a larger window that has its pages", [["abc", 9]], ["abc"], []],
    ["is not one page many times", [["aaaa"]], ["abcd"], []],
    ["is not a blank one", [[""]], [""], []],
    ["beats one that is only like it", [["abcx"], ["abcd"]], ["abcd"], ["1 abcd"]],
    ["gets the better of two records", [["abcd"]], ["abcx", "abcd"], ["0 abcd"]],
  ])("%s", ([, windows, records, expected]) => {
    expect(pairs(windows, records)).toEqual(expected);
  });

  test("finds its own record among any others, and shares it with none", () => {
    const pages = fc.subarray([..."abcdefg"], { minLength: 1 }).map((all) => all.join(""));
    fc.assert(
      fc.property(fc.uniqueArray(pages), (records) => {
        const windows = records.toReversed();
        expect(
          pairs(
            [...windows, ...windows].map((one) => [one]),
            records,
          ),
        ).toEqual(windows.map((one, n) => `${n} ${one}`));
      }),
    );
  });
});

describe("a window that goes", () => {
  /** A number is a pause, `*` a tab that closes with the window, and other text a tab leaving those tabs. */
  const keptAfter = (steps) => {
    let now = 0;
    const closings = new Closings(() => now);
    for (const step of steps)
      if (typeof step === "number") now += step;
      else if (step === "*") closings.tabClosedWithWindow(1);
      else closings.tabLeft(1, step);
    expect([closings.isClosing(1), closings.isClosing(2)]).toEqual([steps.includes("*"), false]);
    const kept = closings.windowClosed(1);
    expect([closings.isClosing(1), closings.windowClosed(1)]).toEqual([false, undefined]);
    return kept;
  };

  test.for([
    ["tab by tab keeps the tabs that it had", ["abc", 1500, "ab", 1500, "*"], "abc"],
    ["by losing its last tab to another does too", ["ab", 10, "a"], "ab"],
    ["keeps none that left before a pause", ["abcd", 2000, "abc", 10, "ab", 10, "*"], "abc"],
    ["after a pause keeps its record", ["ab", 2000, "*"], undefined],
    ["with several tabs keeps its record", ["abc", 10, "*", "*"], undefined],
  ])("%s", ([, steps, expected]) => {
    expect(keptAfter(steps)).toBe(expected);
  });
});

test("a row of the bookmarks' table is listed once: as a tab, else as saved, else as a bookmark", () =>
  fc.assert(
    fc.property(fc.array(fc.record({ isSaved: fc.boolean(), isOpen: fc.boolean() })), (kinds) => {
      const pages = kinds.map((kind, n) => ({ ...kind, ...tabOf(`p${n}`), id: String(n) }));
      const table = tableOf(pages);
      const ids = (fits) => pages.filter(fits).map(({ id }) => id);
      const input = (kind, own) => ({
        pages: { precedence: PRECEDENCE[kind], duplicates: true },
        tables: [own],
      });
      const priors = table.priors.slice();
      const merged = finish(
        merge([
          input("bookmark", table),
          input("saved", withRows(table, ids(({ isSaved }) => isSaved).map(Number))),
          input("tab", tableOf(pages.filter(({ isOpen }) => isOpen))),
        ]),
      );
      const idsIn = (tables) =>
        tables.flatMap((one) =>
          [...one.priors].flatMap((prior, row) => (prior === ABSENT ? [] : one.item(row).id)),
        );
      for (const which of ["listed", "searched"])
        expect(merged.map((one) => idsIn(one[which]))).toEqual([
          ids(({ isSaved, isOpen }) => !isSaved && !isOpen),
          ids(({ isSaved, isOpen }) => isSaved && !isOpen),
          ids(({ isOpen }) => isOpen),
        ]);
      expect(table.priors).toEqual(priors);
    }),
  ));

test("a tab is found by the names of both its container and its window", () => {
  const tab = { title: "Trams", labels: ["Banking", "Lisbon"] };
  expect(["lisbon", "trams banking lisbon", "porto"].map((query) => verdict(query, tab))).toEqual([
    true,
    true,
    false,
  ]);
});
