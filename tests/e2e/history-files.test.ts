import { copyFileSync, mkdirSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { FIREFOX_ORIGIN, launchFirefox, OFFLINE_PREFS, pageAt } from "../../scripts/firefox.js";
import { test } from "../rig/fixtures";
import { OPTIONS_PATH, WELCOME_PATH } from "../rig/rig";
import { SettingsPage } from "../rig/settings-page";
import { LONG_TIMEOUT, until } from "../rig/until";

/** Serves a page with a frame, and a page behind a redirect. A browser lists only those two. */
function pagesOn(site, name) {
  const page = (title, options = {}) => ({ title, url: site.page(title, options) });
  const framing = page(`${name} <b>茶</b>`, {
    body: `<iframe src="${site.page("Frame")}"></iframe>`,
  });
  const target = page(`${name} target`);
  const redirect = site.page("Redirect", {
    respond: (_, response) => response.writeHead(302, { location: target.url }).end(),
  });
  return { urls: [framing.url, redirect], listed: [framing, target] };
}

/** Returns the listed pages with their visits, as the browser itself tells the extension's `page`. */
async function visit(browser, page, { urls, listed }) {
  const tab = await browser.newPage();
  for (const url of urls) await tab.goto(url);
  // A browser stores a page's title a moment after the visit.
  const items = await until("the titles to be in history", async () => {
    const all = await page.evaluate(() => chrome.history.search({ text: "" }));
    const found = listed.map(({ title }) => all.find((item) => item.title === title));
    return found.every(Boolean) && found;
  });
  return listed.map((one, n) => ({ ...one, visits: [Math.floor(items[n].lastVisitTime)] }));
}

/** Imports a file, and returns the archived pages whose titles start with `name`. */
async function imported(settings, path, name) {
  const says = (pattern) =>
    expect.poll(async () => (await settings.texts("#data-notice")).join()).toMatch(pattern);
  await settings.page.bringToFront();
  await settings.upload(path);
  await says(new RegExp(`^Found 2 visits to 2 pages.*${name} history`));
  await settings.page.$eval("#data .primary", (button) => button.click());
  await says(/^Imported 2 visits/);
  const { pages } = await settings.ask("archive.list", { limit: 100 });
  return pages
    .filter(({ title }) => title.startsWith(name))
    .sort((a, b) => a.visits[0] - b.visits[0]);
}

test("Chromium and Firefox each import the history file that the other wrote", {
  tags: "fresh",
}, async ({ rig }) => {
  const [history, foxProfile] = ["History", "firefox"].map((name) => join(rig.profile, name));
  const inChromium = await visit(rig.browser, await rig.worker(), pagesOn(rig.site, "Chromium"));
  await rig.browser.close();
  copyFileSync(join(rig.profile, "Default/History"), history);

  mkdirSync(foxProfile);
  const fox = await launchFirefox({
    headless: true,
    userDataDir: foxProfile,
    // Puppeteer needs this preference to choose a file.
    prefs: { ...OFFLINE_PREFS, "dom.file.createInChild": true },
  });
  let inFirefox = [];
  try {
    const welcome = await pageAt(fox, FIREFOX_ORIGIN + WELCOME_PATH, LONG_TIMEOUT);
    await welcome.evaluate((path) => void setTimeout(() => location.replace(path)), OPTIONS_PATH);
    const page = await pageAt(fox, FIREFOX_ORIGIN + OPTIONS_PATH, LONG_TIMEOUT);
    await page.waitForSelector("#data");
    inFirefox = await visit(fox, page, pagesOn(rig.site, "Firefox"));
    expect(await imported(new SettingsPage(page, rig), history, "Chromium")).toEqual(inChromium);
  } finally {
    await fox.close();
  }

  await rig.launch();
  const places = join(foxProfile, "places.sqlite");
  expect(await imported(await SettingsPage.open(rig), places, "Firefox")).toEqual(inFirefox);
});
