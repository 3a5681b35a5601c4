import { expect } from "vitest";
import { test } from "../rig/fixtures";

const tree = (fox) =>
  fox.chrome(async () => {
    const shape = ({ type, title, url = "", children }) => [
      type,
      title,
      url,
      children?.map(shape) ?? null,
    ];
    return (await chrome.bookmarks.getSubTree("unfiled_____")).map(shape);
  });

test("Firefox undoes a new address, a move and the deletion of a folder with a separator", async ({
  fox,
}) => {
  const { desktop } = fox;
  await fox.startWith(["Apple"]);
  const root = await fox.bookmark("Saved tabs", undefined);
  const name = await fox.bookmark("Recipes", undefined, root.id);
  await fox.bookmark("Leek", "http://m.test/leek", name.id);
  await fox.chrome((parentId) => chrome.bookmarks.create({ parentId, type: "separator" }), name.id);
  await fox.bookmark("Pea", "http://m.test/pea", name.id);
  for (const title of ["Birch one", "Oak", "Birch two", "Elm"])
    await fox.bookmark(title, `http://m.test/${title.length}`);
  const before = await tree(fox);
  const prompt = await fox.floating();
  await desktop.type("recipes");
  await expect.poll(() => prompt.selected()).toBe("Recipes");
  await desktop.key("alt+k");
  await prompt.says(/^Deleted/);
  await desktop.key("ctrl+a", "BackSpace");
  await desktop.type("b birch");
  await expect.poll(() => prompt.titles()).toHaveLength(2);
  await desktop.key("alt+a");
  await expect
    .poll(async () => (await prompt.rows()).map(({ marked }) => marked))
    .toEqual([true, true]);
  await prompt.act("move-bookmark");
  await prompt.asks(/Move 2 bookmarks to/);
  await desktop.key("ctrl+a");
  await desktop.type("Wood\n");
  await prompt.says(/Enter again/);
  await desktop.key("Return");
  await prompt.says(/^Moved 2/);
  await (await prompt.search("^Wood !m.test")).act("move-bookmark");
  await (await prompt.asks(/Move 1 folder to/)).search("Forest");
  await prompt.press("Enter");
  await (await prompt.says(/Enter again/)).press("Enter");
  await prompt.says(/^Moved 1 folder/);
  await (await prompt.search("=Elm")).act("change-bookmark-address");
  await (await prompt.asks(/Change the address/)).search("javascript:find('%s a')");
  await prompt.press("Enter");
  await prompt.says(/^Changed the address/);
  expect(await fox.chrome(() => chrome.bookmarks.search({ title: "Elm" }))).toMatchObject([
    { url: "javascript:find('%s a')" },
  ]);
  await desktop.key("alt+u");
  await prompt.says(/^Undid changing the address of “Elm”\.$/);
  await desktop.key("alt+u");
  await prompt.says(/^Undid moving “Wood”\.$/);
  await desktop.key("alt+u");
  await prompt.says(/^Undid moving 2 bookmarks\.$/);
  await desktop.key("alt+u");
  await prompt.says(/^Undid deleting “Recipes”\.$/);
  expect(await tree(fox)).toEqual(before);
});
