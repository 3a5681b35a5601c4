/** Remembering the text of pages, and finding them by it. */

import { expect } from "vitest";
import { test as base } from "../rig/fixtures";
import { filler } from "../rig/in-page";
import { expectKept, isOnDisk, keptPages, showTogether } from "../rig/page-text";
import { found, keepDirectly, running, test, turnOn } from "../rig/page-text-test";
import { SettingsPage } from "../rig/settings-page";
import { until } from "../rig/until";

base(
  "off, or without access to all sites, nothing runs; the command says what it stores and asks",
  async ({ rig }) => {
    expect(await running(rig)).toEqual([0, false]);
    const prompt = await rig.promptInTab();
    await (await prompt.type("> remember-text")).press("Enter");
    await prompt.asks(/Remember the text/);
    expect(await prompt.text(".notice")).toMatch(/readable text.*on this device/);
    await prompt.press("Enter");
    await expect.poll(() => prompt.selected()).toBe("Allow access to all sites");
    expect(await running(rig)).toEqual([0, false]);
  },
);

test("it keeps the readable text of what was on show, and nothing that is secret or hidden", async ({
  rig,
}) => {
  await rig.configure({ exclusions: ["hidden.test"] });
  await turnOn(rig);
  const { site } = rig;
  const secret = (field) => site.page("Secret", { body: `<p>walrus</p>${field}` });
  const article = site.page("Article", {
    body: `<nav>menuword</nav><main>${filler("Filler", 90)}<p>A walrus <b>sang</b> at dusk.</p><p>Write &amp;#60; or &amp;lt;</p>${filler("More", 90)}
      <textarea>fieldword</textarea><div contenteditable>editword</div><p hidden>hiddenword</p></main><footer>footword</footer>`,
  });
  const app = site.page("App", {
    body: `<p id=p>Loading</p><script>
      setTimeout(() => { p.textContent = "A late walrus" }, 5800);
    </script>`,
  });
  await rig.openTabs([site.page("Unseen", { body: "<p>walrus</p>" })], { active: false });
  const prompt = await rig.promptInTab();
  const ids = await showTogether(rig, [
    secret("<input type=password>"),
    secret("<iframe title='Secure card payment input frame'></iframe>"),
    secret("<div style=overflow-x:hidden><p style=position:fixed><input type=password></div>"),
    secret("<input autocomplete=cc-number>"),
    secret(
      "<p id=h></p><script>h.attachShadow({mode:'open'}).innerHTML='<input type=password>'</script>",
    ),
    site.page("Hidden", { host: "hidden.test", body: "<p>walrus</p>" }),
    article,
    `${article}?utm_source=mail`,
    app,
  ]);
  await expectKept(rig, 2);
  await rig.chrome((tabIds) => chrome.tabs.remove(tabIds), ids.slice(0, -1));
  await expect.poll(() => found(prompt, "walrus late"), { timeout: 30_000 }).toEqual(["App"]);
  await (await rig.pageOf(ids.at(-1))).evaluate(() => {
    history.pushState(null, "", "/second");
    [document.title, p.textContent] = ["Route", "A routed walrus"];
  });
  await rig.chrome((id) => chrome.tabs.update(id, { active: true }), ids.at(-1));
  await expectKept(rig, 3);
  await prompt.page.bringToFront();
  expect((await found(prompt, "walrus")).sort()).toEqual(["App", "Article", "Route"]);
  for (const word of ["menuword", "fieldword", "editword", "hiddenword", "footword", "loading"])
    expect([word, await found(prompt, word)]).toEqual([word, []]);

  for (const narrowing of ["", "/ "]) {
    await (await prompt.search("-")).press("Backspace");
    await prompt.type(`${narrowing}that page about walruses singing in the dusk`);
    expect((await prompt.partialRows())[0].title).toBe("Article");
    expect(await prompt.text("[data-partial] .passage")).toMatch(/walrus sang at dusk/);
    expect(await prompt.titles("page-text")).toEqual([]);
  }
  await (await prompt.search("-")).press("Backspace", "Backspace");

  await prompt.search("sang walr");
  expect(
    await prompt.page.$$eval(".row:not([data-partial]) .passage mark", (all) =>
      all.map((one) => one.textContent),
    ),
  ).toEqual(["walr", "sang"]);
  expect(await prompt.text(".pane .excerpt")).toMatch(
    /Filler.*walrus sang at dusk.*Write &#60; or &lt;.*More/s,
  );
  await prompt.press("Enter");
  await until("the article to be the active tab", async () =>
    (await rig.tabs()).some(({ title, active }) => title === "Article" && active),
  );
  const page = await until("its page", async () =>
    (await rig.browser.pages()).find((one) => one.url().startsWith(article)),
  );
  await expect.poll(() => page.evaluate(() => scrollY)).toBeGreaterThan(1000);
});

test("its rows stand below the titles, and go when the page is deleted, hidden or forgotten", async ({
  rig,
}) => {
  const urls = ["one", "two", "six", "ten"].map((name) => `http://${name}.test/qwz${name}`);
  await rig.chrome((all) => Promise.all(all.map((url) => chrome.history.addUrl({ url }))), urls);
  await rig.bookmark("Walruses", "http://other.test/");
  const prompt = await keepDirectly(
    rig,
    urls.map((url) => ({ url, title: "Walrus", text: "A tusk" })),
  );
  await prompt.search("walrus");
  expect((await prompt.rows()).map(({ source }) => source)).toEqual([
    "bookmarks",
    ...Array(4).fill("page-text"),
  ]);
  expect(await (await prompt.search("tusk past week")).titles("page-text")).toHaveLength(4);
  expect(await (await prompt.search("tusk 3 years ago")).titles("page-text")).toEqual([]);
  await prompt.mark("tusk");
  await (await prompt.search("nothing like it")).press("Alt+W");
  await prompt.says(/Copied 1 URL/);
  await prompt.search("tusk|horn");
  expect(await prompt.text("main")).toMatch(/cannot be searched with a pattern/);

  const isKept = () => urls.map((url) => isOnDisk(rig, url));
  expect(isKept()).toEqual([true, true, true, true]);
  await rig.chrome((url) => chrome.history.deleteUrl({ url }), urls[0]);
  await rig.configure({ exclusions: ["two.test"] });
  const settings = await SettingsPage.open(rig);
  await expect.poll(async () => (await settings.texts("#text")).join()).toMatch(/text of 1 page/);
  expect(isKept()).toEqual([false, true, true, true]);
  await settings.click("text", "Delete the text of 1 page");
  await expect.poll(isKept).toEqual([false, false, true, true]);
  await expect
    .poll(async () => (await settings.texts("#text")).join())
    .not.toMatch(/still on disk/);
  await prompt.page.bringToFront();
  await (await prompt.search("tusk")).act("never-remember-text");
  await prompt.asks(/ten.test/);
  await prompt.press("y", "Enter");
  await prompt.says(/no longer remembered/);
  expect(isKept()).toEqual([false, false, true, false]);
  await rig.chrome(() => chrome.history.deleteAll());
  await expect.poll(isKept).toEqual([false, false, false, false]);
  await expect.poll(() => keptPages(rig)).toBeUndefined();
});

test("the settings tell of the size and of a full disk, and turning it off offers to delete all", async ({
  limited: rig,
}) => {
  await turnOn(rig);
  await showTogether(rig, [rig.site.page("First", { body: "<p>A tusk</p>" })]);
  await expectKept(rig, 1);
  const settings = await SettingsPage.open(rig);
  const session = await settings.page.createCDPSession();
  await session.send("Storage.overrideQuotaForOrigin", { origin: rig.url(""), quotaSize: 1 });
  // Open files have room reserved.
  await rig.chrome(() => chrome.offscreen.closeDocument());
  const noise = Array.from({ length: 30_000 }, (_, n) => (n * 7919).toString(36)).join(" ");
  await showTogether(rig, [rig.site.page("Second", { body: `<p>${noise}</p>` })]);
  await expect
    .poll(async () => (await settings.texts("#text")).join(), { timeout: 30_000 })
    .toMatch(/1 page in 0\.\d MB.*disk is full/s);
  const prompt = await rig.promptInTab();
  expect(await found(prompt, "tusk")).toEqual(["First"]);
  expect(await prompt.text("main")).toMatch(/disk is full/);
  await settings.toggle("text", "Remember the text of pages");
  await settings.click("text", "Yes, delete the kept text");
  await expect.poll(() => running(rig)).toEqual([0, false]);
  await expect.poll(() => isOnDisk(rig, "First")).toBe(false);
});

test("Enter on a passage reaches it from a New Tab page too, and leaves no blank tab", async ({
  realAllSites: rig,
}) => {
  const { desktop } = rig;
  const body = `${filler("Filler", 90)}<p>A walrus sang.</p>${filler("More", 90)}`;
  const url = rig.site.page("Article", { body });
  await rig.chrome((one) => chrome.history.addUrl({ url: one }), url);
  await keepDirectly(rig, [{ url, title: "Article", text: "A walrus sang." }]);
  const [, blank] = await rig.startWith(["Apple", "about:blank"]);
  const prompt = await rig.floating();
  await desktop.type("sang walr");
  await expect.poll(() => prompt.titles("page-text")).toEqual(["Article"]);
  await desktop.key("Return");
  await rig.focusOn("Article");
  await expect.poll(async () => (await rig.tabs()).map(({ id }) => id)).not.toContain(blank);
  const page = await (await rig.browser.waitForTarget((one) => one.url().startsWith(url))).page();
  await expect.poll(() => page.evaluate(() => scrollY)).toBeGreaterThan(1000);
});

base(
  "a private window has no action that puts a site in the settings",
  { tags: "fresh" },
  async ({ real }) => {
    await real.allowInPrivate();
    await real.configure({ rememberText: true });
    for (const incognito of [false, true]) {
      await real.openWindow([incognito ? "Private" : "Public"], { incognito });
      const prompt = await real.floating();
      await (await prompt.type(incognito ? "private" : "public")).press("Ctrl+.");
      await prompt.asks(/Private|Public/);
      expect(await (await prompt.type("=remember")).titles()).toHaveLength(incognito ? 0 : 1);
      await real.desktop.key("Escape", "Escape");
      await real.closed();
    }
  },
);

base(
  "in Firefox a page is kept and found, and one in a private window is not",
  async ({ foxAllSites: fox }) => {
    await fox.configure({ rememberText: true, surface: "floating" });
    const [secret, open] = ["Private", "Public"].map((title) =>
      fox.site.page(title, { body: "<p>A walrus sang</p>" }),
    );
    await showTogether(fox, [secret], { incognito: true, width: 500, height: 300 });
    await showTogether(fox, [open], { left: 600, width: 500, height: 300 });
    await expectKept(fox, 1);
    const prompt = await fox.floating();
    await fox.desktop.type("sang walr");
    await expect.poll(() => prompt.titles("page-text")).toEqual(["Public"]);
    await fox.chrome((url) => chrome.history.deleteUrl({ url }), open);
    await expectKept(fox, 0);
  },
);
