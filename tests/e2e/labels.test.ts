import { expect } from "vitest";
import { test } from "../rig/fixtures";
import { SettingsPage } from "../rig/settings-page";

const labelsOf = (rig) =>
  rig.chrome(async () => (await chrome.storage.local.get("settings")).settings.data.values.labels);

/** Each row as its source, its title and its labels. */
const rowsOf = (prompt) =>
  prompt.page.$$eval(":not(.pinned) > [role=option]:not([data-partial])", (rows) =>
    rows.map((row) =>
      [
        row.dataset.source,
        ...Array.from(row.querySelectorAll(".title, .tag"), (one) => one.textContent),
      ].join(" | "),
    ),
  );

test("a labelled page is first under its name, as a tab and after history has lost it", async ({
  rig,
}) => {
  const url = rig.site.page("Week 12", { host: "agenda.test", path: "/Me?v[0]=*&n=(1)" });
  const [week] = await rig.startWith([url, "Cal tips"]);
  const prompt = await rig.promptInTab();
  await (await prompt.type("week")).act("label");
  await (await prompt.asks(/Label “Week 12”/)).type("cal");
  await prompt.press("Enter");
  await prompt.says(/Labelled “Week 12” as “cal”/);
  await expect.poll(() => rowsOf(prompt)).toEqual(["tabs | Week 12 | cal"]);

  await prompt.search("cal");
  expect(await rowsOf(prompt)).toEqual(["labels | Week 12 | cal", "tabs | Cal tips"]);
  await prompt.act("unlabel");
  await (await prompt.asks(/Remove the label/)).press("Enter");
  await prompt.says(/Removed “cal” from agenda.test/);
  await expect.poll(() => rowsOf(prompt)).toEqual(["tabs | Cal tips"]);
  await prompt.press("Alt+U");
  await expect.poll(async () => (await rowsOf(prompt))[0]).toBe("labels | Week 12 | cal");

  await prompt.selectInput();
  await prompt.page.keyboard.type("CAL");
  await prompt.press("Enter");
  await expect.poll(() => rig.showing()).toEqual(["Week 12"]);
  expect(await rig.titles()).toEqual(["Week 12", "Cal tips"]);

  await rig.chrome((id, to) => chrome.tabs.update(id, { url: to }), week, rig.site.page("Other"));
  await expect.poll(() => rig.titles()).toEqual(["Other", "Cal tips"]);
  await rig.chrome(() => chrome.history.deleteAll());
  const again = await rig.promptInTab();
  await again.page.keyboard.type("cal");
  await again.press("Enter");
  await expect.poll(async () => (await rig.tabs({ active: true }))[0]?.url).toBe(url);
});

test("a site's label shows and filters in every source, and is edited in the settings", async ({
  rig,
}) => {
  const at = (title, host = "forge.test") => rig.site.page(title, { host });
  await rig.startWith([at("Pulls"), "Apple"]);
  const [, secret] = await rig.visit([at("Issues", "bugs.forge.test"), at("Secret"), "Banana"]);
  await rig.bookmark("Wiki", at("Wiki"));
  const prompt = await rig.promptInTab();
  await (await prompt.type("wiki")).act("label");
  await (await prompt.asks(/Label/)).type("settings");
  await prompt.press("Down", "Enter");
  await prompt.says(/Labelled all of forge.test:\d+ as “settings”/);
  await rig.configure({ exclusions: [secret] });

  await prompt.page.bringToFront();
  await prompt.search("&settings");
  await expect
    .poll(async () => (await rowsOf(prompt)).sort())
    .toEqual([
      "bookmarks | Wiki | settings",
      "history | Issues | settings",
      "tabs | Pulls | settings",
    ]);
  await prompt.search("!&settings site:127.0.0.1");
  await expect.poll(async () => (await prompt.titles()).sort()).toEqual(["Apple", "Banana"]);
  await prompt.search("settings");
  expect((await prompt.titles()).slice(0, 2)).toEqual(["Pulls", "Settings"]);

  const settings = await SettingsPage.open(rig);
  await settings.saving(() => settings.click("labels", "Remove label 1"));
  await (await settings.control("labels", "Colour")).select("green");
  await settings.enter("labels", { Name: "bugs", "URL patterns": "*.pdf bugs.forge.test" });
  expect(await labelsOf(rig)).toEqual([
    { name: "bugs", globs: ["*.pdf", "bugs.forge.test"], color: "green" },
  ]);
  await prompt.page.bringToFront();
  await prompt.search("bugs");
  expect(await rowsOf(prompt)).toEqual(["labels | Issues | bugs"]);
});

test("the address bar goes to a label's page, and a private window makes no label", {
  tags: "fresh",
}, async ({ wholeBar: real }) => {
  const { desktop } = real;
  await real.allowInPrivate();
  const url = real.site.page("Week 12", { host: "agenda.test" });
  await real.configure({ labels: [{ name: "calendar", globs: [url] }] });
  await real.startWith([url, "Calendar tips", "Apple"]);
  await real.omnibox("calendar\n");
  await expect.poll(() => real.showing()).toEqual(["Week 12"]);

  await real.openWindow(["Secret"], { incognito: true });
  const prompt = await real.floating();
  await desktop.type("secret");
  await expect.poll(() => prompt.selected()).toBe("Secret");
  await desktop.key("ctrl+period");
  await prompt.asks(/Secret/);
  await desktop.type("label");
  await expect.poll(() => prompt.input()).toBe("label");
  expect(await (await prompt.settled()).titles()).not.toContain("Label it");
});
