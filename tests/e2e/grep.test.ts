import { expect } from "vitest";
import { test } from "../rig/fixtures";
import { filler, lit } from "../rig/in-page";

const indicator = (prompt) => prompt.text(".indicator");

async function allowed(real) {
  await real.configure({ surface: "floating" });
  const prompt = await real.floating();
  await prompt.type("#");
  expect(await prompt.titles()).toEqual(["Allow Minibuffer to read your open tabs"]);
  await real.grant(prompt.page, { origins: ["<all_urls>"] });
  await expect.poll(() => indicator(prompt)).toMatch(/type 3 letters/);
  return prompt;
}

test("# searches every tab: grouped, filtered, previewed, cancelled and gone to", {
  tags: "fresh",
}, async ({ real }) => {
  const { desktop } = real;
  const page = (title, host, line) =>
    real.site.page(title, {
      host,
      body: `<h2>On ${title}</h2>${filler("text", 90)}<p>${line}</p>`,
    });
  const [owls] = await real.startWith([
    page("Owls", "birds.test", "An owl hunts at night"),
    page("Foxes", "beasts.test", "A fox hunts alone"),
    page("Gulls", "birds.test", "No gull hunts an ox"),
  ]);
  const owlPage = await real.pageOf(owls);
  let prompt = await allowed(real);
  expect(await (await prompt.type("ox")).titles()).toEqual([]);
  expect(await (await prompt.type("#")).titles()).toEqual([
    "No gull hunts an ox",
    "On Foxes",
    "A fox hunts alone",
  ]);
  expect(await (await prompt.search("#HUNTS")).text(".fallback")).toBe("ignoring case");
  await prompt.search("#hunts");
  expect([await prompt.headers(), await indicator(prompt)]).toEqual([
    ["Gulls", "Foxes", "Owls"],
    "done · 3 of 3 tabs",
  ]);
  expect(await (await prompt.type("#night")).rows()).toMatchObject([
    { highlights: ["hunts", "night"] },
  ]);
  await expect.poll(() => real.showing()).toEqual(["Owls"]);
  await expect.poll(async () => (await lit(owlPage))?.match).toEqual(["hunts", "night"]);
  await desktop.key("Escape");
  await real.closed();
  expect([await real.showing(), await owlPage.evaluate(() => scrollY)]).toEqual([["Gulls"], 0]);

  prompt = await real.floating();
  await prompt.command("project-outline");
  expect(await (await prompt.asks(/Heading/)).titles()).toEqual(["On Gulls", "On Owls"]);
  await desktop.key("Down");
  await expect.poll(() => real.showing()).toEqual(["Owls"]);
  await desktop.key("Escape");
  await real.closed();

  prompt = await real.floating();
  await prompt.command("project-grep");
  await prompt.asks(/The project’s tabs/);
  expect(await (await prompt.type("hunts")).headers()).toEqual(["Gulls", "Owls"]);
  await desktop.type(" owl\n", 0);
  await real.closed();
  expect(await real.showing()).toEqual(["Owls"]);
  expect(await owlPage.evaluate(() => scrollY)).toBeGreaterThan(0);
});

test("sleeping and restricted tabs are counted, and a tab that never answers holds nothing up", {
  tags: "fresh",
}, async ({ real }) => {
  // A synchronous request that gets no answer stops the page without spinning.
  const never = real.site.page("", { host: "hung.test", respond: () => undefined });
  const hang = `<script>function hang() { const x = new XMLHttpRequest(); x.open("GET", "${never}", false); x.send() }</script>`;
  const [hung, sleeper] = await real.startWith([
    real.site.page("Hung", { host: "hung.test", body: `needle${hang}` }),
    real.site.page("Sleeper", { body: "needle" }),
    "chrome://version/",
    real.site.page("Awake", { body: "a needle here" }),
  ]);
  await (await real.pageOf(hung)).evaluate(() => void setTimeout(hang));
  await real.chrome((id) => chrome.tabs.discard(id), sleeper);
  const prompt = await allowed(real);
  await prompt.page.keyboard.type("needle");
  await expect
    .poll(async () => [await prompt.titles(), await indicator(prompt)])
    .toEqual([["a needle here"], expect.stringMatching(/^running · 1 of 4/)]);
  await prompt.search("#n");
  expect(await indicator(prompt)).toMatch(/^interrupted/);
  await prompt.type("eedle");
  expect(await indicator(prompt)).toBe(
    "done · 1 of 4 tabs · 1 asleep · 1 restricted · 1 not answering",
  );
  expect(await real.titles({ discarded: true })).toEqual(["Sleeper"]);
});

test("with no tab that can be read, the search has failed", { tags: "fresh" }, async ({ real }) => {
  await real.startWith(["chrome://version/"]);
  const prompt = await allowed(real);
  expect(await indicator(await prompt.type("version"))).toBe("failed · 0 of 1 tabs · 1 restricted");
});

test("a page can neither see the agent nor reach the extension", async ({ real }) => {
  const [tabId] = await real.startWith([real.site.page("Nosy", { body: "<p>one</p><p>two</p>" })]);
  const page = await real.pageOf(tabId);
  await real.floating("alt+s");
  await real.desktop.key("Down");
  await expect.poll(async () => (await lit(page))?.line).toBe("two");
  expect(
    await page.evaluate(() => [Symbol.for("minibuffer.agent") in window, typeof chrome.runtime]),
  ).toEqual([false, "undefined"]);
  const manifest = await real.chrome(() => chrome.runtime.getManifest());
  for (const door of ["externally_connectable", "content_scripts"])
    expect(manifest).not.toHaveProperty(door);
});
