import fc from "fast-check";
import { expect } from "vitest";
import { test } from "../rig/fixtures";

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
  await prompt.says(new RegExp(`Deleted ${names.length} bookmark`));
}

async function move(prompt, names, path) {
  await prompt.mark(...names.map((name) => `=${name}`));
  await prompt.act("Move");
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
        await prompt.command("Undo");
        await prompt.says(/Restored|Moved back/);
        expect(await tree(rig)).toEqual(before);
      }
      await prompt.command("Undo");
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

test("bookmarks restored one by one regain their order, and their folder", async ({ rig }) => {
  const id = await folderWith(rig, "Trees", NAMES.slice(0, 5), await folderWith(rig, "Work", []));
  const prompt = await rig.promptInTab();
  await remove(prompt, ["Birch"]);
  await remove(prompt, ["Ash", "Elm", "Fir"]);
  await remove(prompt, ["Cedar"]);
  await rig.chrome((folder) => chrome.bookmarks.remove(folder), id);
  await prompt.command("Restore a deleted");
  await (await (await prompt.asks(/Deleted bookmarks/)).search("=Ash")).press("Alt+K");
  await (await prompt.asks(/for good/)).press("y", "Enter");
  await prompt.says(/Deleted 1 bookmark for good/);
  for (const [name, message, titles] of [
    ["Elm", /The folder “.*\/Work\/Trees” had gone, and was made again/, "Elm"],
    ["Birch", /Restored 1 bookmark\.$/, "Birch Elm"],
    ["Fir", /Restored 1 bookmark\.$/, "Birch Elm Fir"],
    ["Cedar", /Restored 1 bookmark\.$/, "Birch Cedar Elm Fir"],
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
