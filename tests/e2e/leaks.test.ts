import { expect } from "vitest";
import { sweepPrompts } from "../rig/every-prompt";
import { test } from "../rig/fixtures";
import { SettingsPage } from "../rig/settings-page";

const INPUTS = ["", "sec", "#sec", "1"];

test("a hidden page shows in no prompt but the list of hidden pages", async ({ allSites: rig }) => {
  const secret = (what) => rig.site.page(`Secret ${what}`, { host: "secret.test" });
  const link = `<h1>Plain</h1><a href="${secret("link")}">A link</a>`;
  await rig.visit([secret("visited")]);
  await rig.bookmark("Secret mark", secret("mark"));
  await rig.bookmark("Secret deleted", secret("deleted"));
  const [shut, ...tabIds] = await rig.startWith([secret("closed"), secret("tab"), "Plain"]);
  await rig.chrome((id) => chrome.tabs.remove(id), shut);
  await rig.chrome((ids) => chrome.tabs.group({ tabIds: ids }), tabIds);
  const { id } = await rig.openWindow(["Plain closed", secret("window")]);
  await rig.closeWindow(id);
  await rig.openTabs([rig.site.page("Plain here", { body: link })]);
  const prompt = await rig.promptInTab();
  await (await prompt.search("secret tab")).press("Alt+W");
  await prompt.says(/Copied/);
  await (await prompt.search("secret deleted")).press("Alt+K");
  await prompt.says(/Deleted/);
  await prompt.command("store-window");
  await (await (await prompt.asks(/Store/)).type("w")).press("Enter");
  await prompt.says(/Stored/);
  expect((await sweepPrompts(prompt.page, INPUTS))(/secret/i)).toEqual(
    expect.arrayContaining([
      "open",
      "bookmark",
      "closed",
      "copies",
      "deleted-bookmarks",
      "grep",
      "groups",
      "index",
      "keep-tabs",
      "registers",
      "tab-number",
    ]),
  );

  await new SettingsPage(prompt.page, rig).ask("change", { exclusions: ["secret.test"] });
  const listsWith = await sweepPrompts(prompt.page, INPUTS);
  expect(listsWith(/secret/i)).toEqual(["open “ ”"]);
  expect(listsWith(/Plain closed/)).toContain("closed");

  const again = await rig.promptInTab();
  await (await again.type("t plain here")).act("add-to-group");
  expect(await (await again.asks(/Add 1 tab/)).text("[role=listbox]")).toMatch(
    /Unnamed groupPlain2 tabs$/,
  );
});

test("keeping only the matching tabs spares a hidden page, which could not have matched", async ({
  rig,
}) => {
  await rig.startWith([rig.site.page("Secret", { host: "secret.test" }), "Apple", "Banana"]);
  const prompt = await rig.promptInTab();
  await new SettingsPage(prompt.page, rig).ask("change", { exclusions: ["secret.test"] });
  await prompt.command("keep-tabs");
  await (await (await prompt.asks(/Keep only/)).type("apple")).press("Enter");
  await prompt.says(/Closed 1 tab/);
  expect(await rig.titles()).toEqual(["Secret", "Apple"]);
});

test("a private tab shows in no prompt outside private windows", { tags: "fresh" }, async ({
  rig,
}) => {
  await rig.allowInPrivate();
  await rig.startWith(["Plain"]);
  const { tabs } = await rig.chrome(
    (url) => chrome.windows.create({ url, incognito: true }),
    [rig.site.page("Secret one"), rig.site.page("Secret two")],
  );
  for (const { id } of tabs) await rig.loaded(id);
  const inPrivate = { tabIds: [tabs[0].id], createProperties: { windowId: tabs[0].windowId } };
  await rig.chrome(
    async (all) => chrome.tabGroups.update(await chrome.tabs.group(all), { title: "Secret" }),
    inPrivate,
  );
  const listsWith = await sweepPrompts((await rig.promptInTab()).page, INPUTS);
  expect([listsWith(/secret/i), listsWith(/Plain/)]).toEqual([
    [],
    expect.arrayContaining(["open"]),
  ]);
});
