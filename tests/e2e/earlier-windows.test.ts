import { expect } from "vitest";
import { killBrowser, savedToDisk } from "../rig/crash";
import { test } from "../rig/fixtures";
import { stripWith } from "../rig/saved";
import { recorded, records } from "../rig/saved-ties";
import { stored } from "../rig/stored-data";
import { openStrips } from "../rig/tab-strips";

const earlier = async (rig) => (await records(rig, "earlier-windows")).map(({ titles }) => titles);

async function openAndClose(rig, titles) {
  const { id } = await rig.openWindow(titles, { focused: false });
  await recorded(rig, undefined, titles);
  const urls = (await rig.tabs({ windowId: id })).map(({ url }) => url);
  await rig.closeWindow(id);
  await expect.poll(() => earlier(rig)).toContainEqual(titles);
  return urls;
}

test("after a crash a window comes back by a page or its day, less what left history meanwhile", {
  tags: "fresh",
}, async ({ rig }) => {
  await rig.startWith(["Home"]);
  const group = { title: "Docs", color: "green", collapsed: false };
  const tabs = [
    { title: "Inbox", pinned: true },
    { title: "Ledger", group },
    { title: "Ferry" },
  ].map((tab) => ({ ...tab, url: rig.site.page(tab.title) }));
  await openStrips(rig, [tabs]);
  const [secret] = await openAndClose(rig, ["Secret", "Public"]);
  await recorded(rig, undefined, ["Inbox", "Ledger", "Ferry"]);
  const withoutActive = (strip) => strip?.map(({ active: _, ...tab }) => tab);
  const strip = withoutActive(await stripWith(rig, tabs[0].url));

  // The record is put back, so it is as if the page had been deleted while the extension was off.
  const kept = await rig.chrome(() => chrome.storage.local.get("earlier-windows"));
  await rig.chrome((url) => chrome.history.deleteUrl({ url }), secret);
  await expect.poll(() => earlier(rig)).toEqual([["Public"]]);
  await rig.chrome((items) => chrome.storage.local.set(items), kept);
  const [marker] = await rig.visit(["Marker"]);
  await rig.openTabs([marker], { windowId: (await rig.tabs({ title: "Home" }))[0].windowId });
  await rig.bookmark("Marker", marker);
  await savedToDisk(rig, marker);
  await killBrowser(rig);
  await rig.launch();

  const prompt = await rig.promptInTab();
  expect(await (await prompt.type("e secret")).titles("earlier")).toEqual([]);
  expect(await stored(rig)).not.toContain("Secret");
  expect(await (await prompt.search("@today")).titles("earlier")).toHaveLength(3);
  expect(await (await prompt.search("@yesterday")).titles("earlier")).toEqual([]);
  await (await prompt.search("ledger")).press("Enter");
  await expect.poll(async () => withoutActive(await stripWith(rig, tabs[0].url))).toEqual(strip);
});

test("earlier windows are forgotten by hand, with history and by their setting, and none is private", {
  tags: "fresh",
}, async ({ rig }) => {
  await rig.allowInPrivate();
  await rig.startWith(["Home"]);
  const secret = await rig.openWindow(["Secret"], { incognito: true });
  await openAndClose(rig, ["Oak", "Elm"]);
  await rig.closeWindow(secret.id);
  await openAndClose(rig, ["Fig"]);
  expect(await stored(rig)).not.toContain("Secret");

  const prompt = await rig.promptInTab();
  await (await prompt.type("e elm")).press("Alt+K");
  await (await prompt.asks(/Forget 1 earlier window/)).press("y", "Enter");
  await prompt.says(/^Forgot 1/);
  expect(await earlier(rig)).toEqual([["Fig"]]);

  // After history is cleared no window is recorded, until the next visit shows that the user goes on.
  await rig.chrome(() => chrome.history.deleteAll());
  await expect.poll(async () => [await earlier(rig), await records(rig)]).toEqual([[], []]);
  await rig.openTabs(["Later"]);
  await recorded(rig, undefined, ["Home", "Later"]);

  await openAndClose(rig, ["Plum"]);
  await rig.configure({ earlierWindows: false });
  await expect.poll(async () => [await earlier(rig), await records(rig)]).toEqual([[], []]);
});
