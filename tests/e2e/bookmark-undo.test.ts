import fc from "fast-check";
import { expect } from "vitest";
import { test } from "../rig/fixtures";
import { until, withLongTimeout } from "../rig/until";

/** Everything under the roots, by title and URL. */
const tree = (rig) =>
  rig.chrome(async () => {
    const shape = ({ title, url, children }) =>
      children ? { [title]: children.map(shape) } : `${title} ${url}`;
    const [{ children }] = await chrome.bookmarks.getTree();
    return children.flatMap((root) => root.children.map(shape));
  });

const titlesIn = (rig, folder) =>
  rig.chrome(async (title) => {
    const found = await chrome.bookmarks.search({ title });
    const children = await Promise.all(found.map(({ id }) => chrome.bookmarks.getChildren(id)));
    return children.map((nodes) => nodes.map((one) => one.title).join(" "));
  }, folder);

/** Fills a new folder. Its bookmarks share two URLs. */
async function folderWith(rig, title, names, parentId = "1") {
  const { id } = await rig.bookmark(title, undefined, parentId);
  for (const [n, name] of names.entries()) await rig.bookmark(name, `http://m.test/${n % 2}`, id);
  return id;
}

async function remove(prompt, names) {
  await prompt.mark(...names.map((name) => `=${name}`));
  await prompt.press("Alt+K");
  // Deleting every copy of a page asks first.
  const asks = async () => /^Delete \d/.test((await prompt.label()) ?? "");
  await until("an answer", async () => (await asks()) || /^Deleted/.test(await prompt.message()));
  if (await asks()) await prompt.press("y", "Enter");
  await prompt.says(new RegExp(`Deleted ${names.length} bookmark`));
}

async function move(prompt, names, path) {
  await prompt.mark(...names.map((name) => `=${name}`));
  await prompt.act("move-bookmark");
  await (await prompt.asks(/Move \d/)).search(path);
  const isNew = (await prompt.selected()).startsWith("New folder");
  await prompt.press("Enter");
  if (isNew) await (await prompt.says(/Enter again/)).press("Enter");
  await prompt.says(/Moved \d|already in/);
}

const NAMES = ["Ash", "Birch", "Cedar", "Elm", "Fir", "Oak"];

test("any deletions and moves, undone in turn, give each earlier tree", async ({ rig }) => {
  await folderWith(rig, "Work", NAMES.slice(0, 4));
  await folderWith(rig, "Play", NAMES.slice(4));
  const prompt = await rig.promptInTab();
  const step = fc.record({
    names: fc.shuffledSubarray(NAMES, { minLength: 1, maxLength: 3 }),
    to: fc.constantFrom(undefined, undefined, "Work", "Play", "Play/New/Newer"),
  });
  const property = fc.asyncProperty(
    fc.array(step, { minLength: 2, maxLength: 3 }),
    async (steps) => {
      const earlier = [];
      const deleted = new Set();
      for (const { names, to } of steps) {
        const present = names.filter((name) => !deleted.has(name));
        if (present.length === 0) continue;
        const before = await tree(rig);
        await (to ? move(prompt, present, to) : remove(prompt, present));
        if (!to) for (const name of present) deleted.add(name);
        if (/undoes it/.test(await prompt.message())) earlier.push(before);
        else expect(await tree(rig)).toEqual(before);
      }
      for (const before of earlier.toReversed()) {
        await prompt.command("undo");
        await prompt.says(/^Undid (deleting|moving) [^.]*\.$/);
        expect(await tree(rig)).toEqual(before);
      }
      await prompt.command("undo");
      await prompt.says(/nothing to undo/);
      await prompt.press("Ctrl+A", "Backspace", "Backspace");
    },
  );
  const moveThenDelete = [
    { names: ["Elm", "Ash"], to: "Play/New/Newer" },
    { names: ["Ash", "Birch"], to: undefined },
  ];
  await fc.assert(property, {
    seed: Number(process.env.SEED ?? 20_261_221),
    numRuns: 5,
    examples: [[moveThenDelete]],
    endOnFailure: true,
  });
});

test("bookmarks restored one by one regain their folder", async ({ rig }) => {
  const id = await folderWith(rig, "Trees", NAMES.slice(0, 5), await folderWith(rig, "Work", []));
  const prompt = await rig.promptInTab();
  await remove(prompt, ["Birch"]);
  await remove(prompt, ["Ash", "Elm", "Fir"]);
  await remove(prompt, ["Cedar"]);
  await rig.chrome((folder) => chrome.bookmarks.remove(folder), id);
  await prompt.command("deleted-bookmarks");
  await (await (await prompt.asks(/Deleted bookmarks/)).search("=Ash")).press("Alt+K");
  await (await prompt.asks(/for good/)).press("y", "Enter");
  await prompt.says(/Deleted 1 bookmark for good/);
  for (const [name, message, titles] of [
    ["Elm", /The folder “.*\/Work\/Trees” had gone, and was made again/, "Elm"],
    ["Birch", /Restored 1 bookmark\. Alt/, "Elm Birch"],
    ["Cedar", /Restored 1 bookmark\. Alt/, "Cedar Elm Birch"],
  ]) {
    await (await prompt.search(`=${name}`)).press("Enter");
    await prompt.says(message);
    await expect.poll(() => titlesIn(rig, "Trees")).toEqual([titles]);
  }
});

test("moved bookmarks keep their order, and a path without its root makes one tree", async ({
  rig,
}) => {
  await folderWith(rig, "Work", NAMES);
  const prompt = await rig.promptInTab();
  await move(prompt, ["Cedar", "Ash", "Birch"], "Archive/2026");
  expect(await titlesIn(rig, "2026")).toEqual(["Ash Birch Cedar"]);
  await move(prompt, ["Elm"], "archive/2026");
  await move(prompt, ["Fir"], "Archive/2027");
  await move(prompt, ["Oak"], "Archive");
  expect(await titlesIn(rig, "Archive")).toEqual(["2026 2027 Oak"]);
  expect(await titlesIn(rig, "2026")).toEqual(["Ash Birch Cedar Elm"]);
});

test("undo takes back a bookmarking, a renaming and a restoring, and spares later changes", async ({
  rig,
}) => {
  await rig.startWith(["Ash page", "Elm page"]);
  const prompt = await rig.promptInTab();
  const bookmarkBoth = async () => {
    await prompt.mark("ash page", "elm page");
    await prompt.act("bookmark");
    await (await (await prompt.asks(/Bookmark 2/)).search("Wood/Trees")).press("Enter");
    await (await prompt.says(/Enter again/)).press("Enter");
    await prompt.says(/^Bookmarked 2 pages\. Alt\+U/);
  };
  const undo = async (message) => {
    await prompt.press("Alt+U");
    await prompt.says(message);
  };
  await bookmarkBoth();
  await prompt.press("Ctrl+A", "Backspace");
  await (await prompt.type("b ash")).act("rename-bookmark");
  await (await (await prompt.asks(/Rename to/)).search("Ash tree")).press("Enter");
  await (await prompt.says(/Renamed/)).press("Alt+K");
  await (await prompt.says(/Deleted/)).press("Ctrl+A", "Backspace", "Backspace");
  await prompt.command("deleted-bookmarks");
  await (await prompt.asks(/Deleted bookmarks/)).press("Enter");
  await prompt.says(/Restored 1/);
  await undo(/^Undid restoring “Ash tree”\.$/);
  await undo(/^Undid deleting “Ash tree”\.$/);
  await undo(/^Undid renaming “Ash page”\.$/);
  expect(await titlesIn(rig, "Trees")).toEqual(["Ash page Elm page"]);
  await undo(/^Undid bookmarking 2 pages\.$/);
  expect(await tree(rig)).toEqual([]);

  await prompt.page.reload();
  await prompt.settled();
  await bookmarkBoth();
  await rig.chrome(async () => {
    const [{ id, parentId }] = await chrome.bookmarks.search({ title: "Elm page" });
    await chrome.bookmarks.update(id, { title: "Mine" });
    await chrome.bookmarks.create({ parentId, title: "Added", url: "http://m.test/" });
  });
  await undo(/^Undid bookmarking 2 pages\. Left out/);
  expect(await titlesIn(rig, "Trees")).toEqual(["Mine Added"]);
});

// Chromium would go on waking the worker for this test's listener, so the browser is not shared.
test("a thousand bookmarks are moved, deleted and put back with few writes", {
  tags: "fresh",
}, async ({ rig }) => {
  await rig.chrome(async () => {
    const { id: parentId } = await chrome.bookmarks.create({ title: "Work" });
    for (let n = 0; n < 1100; n++) {
      const title = n % 11 === 0 ? `Stay ${n}` : `Mark ${n}`;
      await chrome.bookmarks.create({ parentId, title, url: `http://m.test/${n}` });
    }
    globalThis.writes = 0;
    chrome.storage.onChanged.addListener(() => globalThis.writes++);
  });
  await folderWith(rig, "Play", []);
  const before = await tree(rig);
  const prompt = await rig.promptInTab();
  await withLongTimeout(async () => {
    await (await prompt.type("b mark")).press("Alt+A");
    await prompt.act("move-bookmark");
    await (await prompt.asks(/Move 1,?000 bookmarks\?/)).press("y", "Enter");
    await (await (await prompt.asks(/bookmarks to/)).search("Play")).press("Enter");
    await (await prompt.says(/^Moved 1,?000/)).press("Alt+A", "Alt+K");
    await (await prompt.asks(/Delete 1,?000/)).press("y", "Enter");
    await (await prompt.says(/^Deleted 1,?000/)).press("Alt+U");
    await (await prompt.says(/^Undid deleting 1,?000 bookmarks\.$/)).press("Alt+U");
    await prompt.says(/^Undid moving 1,?000 bookmarks\.$/);
  });
  expect(await tree(rig)).toEqual(before);
  expect(await rig.chrome(() => globalThis.writes)).toBeLessThan(100);
});
