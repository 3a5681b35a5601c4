import { expect } from "vitest";
import { test } from "../rig/fixtures";
import { filler, lit, litAbovePrompt, painted } from "../rig/in-page";
import { withLongTimeout } from "../rig/until";

const scrolls = (page) =>
  page.evaluate(() => [
    scrollY,
    ...Array.from(document.querySelectorAll(".box"), (box) => box.scrollTop),
  ]);

function trickyPage(site) {
  const frame = site.page("Frame", { body: `${filler("framed", 40)}<p>walrus in a frame</p>` });
  const body = `<p>wal<b>rus</b> split <i>inline</i></p>
    <p hidden>walrus hidden</p><details><summary>Folded</summary>walrus folded</details>
    <details open name="group"><summary>Open</summary>${filler("open", 3)}</details>
    <details name="group"><summary>Outer</summary><details><summary>Inner</summary>
      <div class="box">${filler("deep", 20)}<p>walrus twice folded</p></div></details></details>
    <div hidden="until-found"><p>walrus until found</p></div>
    ${filler("early", 60)}
    <div class="box">${filler("outer", 20)}<div class="box">${filler("inner", 30)}<p>walrus nested</p></div></div>
    <div><template shadowrootmode="open"><p>walrus in <slot></slot></p></template>the shade</div>
    <my-card><template shadowrootmode="closed"><p>walrus behind a door</p>
      <details><summary>Card</summary><slot></slot></details></template><p>walrus slotted</p></my-card>
    <iframe src="${frame}"></iframe>
    <table><tr><td>walrus</td><td>cell</td></tr></table><pre>first\n  walrus   preformatted\nlast</pre>
    ${filler("late", 60)}<p>walrus at the very end</p>`;
  const style = site.page("", {
    respond: (_, response) =>
      response
        .writeHead(200, { "content-type": "text/css" })
        .end(".box { height: 150px; overflow: auto }"),
  });
  return site.page("Tricky", {
    body: `<link rel="stylesheet" href="${style}">${body}`,
    headers: {
      "content-security-policy": "default-src 'none'; style-src 'self'; frame-src 'self'",
    },
  });
}

test("lines wrap from the current position; each preview is lit above the prompt; Escape restores all; Enter opens what is collapsed", async ({
  real,
}) => {
  const { desktop } = real;
  const [tabId] = await real.startWith([trickyPage(real.site)]);
  const page = await real.pageOf(tabId);
  await page.evaluate(() => {
    [...document.querySelectorAll("p")].find((p) => p.textContent === "early 30").scrollIntoView();
    document.querySelector("body > .box").scrollTop = 7;
    addEventListener("beforematch", ({ target }) => target.classList.add("matched"));
  });
  const before = [await scrolls(page), await page.content()];
  const prompt = await real.floating("alt+s");
  expect(await prompt.selected()).toBe("early 30");
  await prompt.type("walrus");
  const found = [
    "nested",
    "in the shade",
    "behind a door",
    "slotted",
    "in a frame",
    "cell",
    "preformatted",
    "at the very end",
    "split inline",
    "folded",
    "twice folded",
    "until found",
  ];
  expect(await prompt.titles()).toEqual(found.map((rest) => `walrus ${rest}`));

  for (const rest of found) {
    const firstWord = rest.split(" ")[0];
    await expect
      .poll(() => lit(page))
      .toMatchObject({ match: ["walrus"], line: expect.stringContaining(firstWord) });
    await expect.poll(() => litAbovePrompt(page, prompt)).toBe(true);
    await expect.poll(() => painted(page, prompt)).toBe(true);
    await desktop.key("Down");
  }
  await prompt.type(" very");
  await expect.poll(async () => (await lit(page))?.match).toEqual(["walrus", "very"]);
  expect(await page.content()).toBe(before[1]);

  await prompt.search("walrus twice");
  await expect.poll(async () => (await lit(page))?.match).toEqual(["walrus", "twice"]);

  await real.stopWorker();
  await desktop.key("Escape");
  await real.closed();
  expect([await scrolls(page), await page.content()]).toEqual(before);
  expect([await lit(page), await page.evaluate(() => frames[0].scrollY)]).toEqual([undefined, 0]);
  const stored = await real.chrome(async () => [
    await chrome.storage.local.get(),
    await chrome.storage.session.get(),
  ]);
  expect(JSON.stringify(stored)).not.toMatch(/nested|early/);

  const opened = () =>
    page.$$eval("[open] > summary, .matched:not([hidden])", (all) =>
      all.map((one) => one.textContent),
    );
  for (const [input, expected] of [
    ["walrus twice", ["Outer", "Inner"]],
    ["walrus until", ["Outer", "Inner", "walrus until found"]],
  ]) {
    await (await real.floating("alt+s")).type(input);
    await desktop.key("Return");
    await real.closed();
    expect([await opened(), (await lit(page)).unclipped]).toEqual([expected, true]);
  }
});

test("Enter stays there, the jump list leads back, and the selected text is a guess", async ({
  real,
}) => {
  const { desktop } = real;
  const [tabId] = await real.startWith([
    real.site.page("Long", {
      body: `<main style="float: left; width: 70%">${filler("row", 400)}</main><aside style="line-height: 1px">${filler("link", 500).replaceAll("p>", "div>")}</aside>`,
    }),
  ]);
  const page = await real.pageOf(tabId);
  const top = () => page.evaluate(() => scrollY);
  await page.evaluate(() => {
    const rows = document.querySelectorAll("p");
    rows[50].scrollIntoView();
    getSelection().selectAllChildren(rows[300]);
  });
  const start = await top();
  let prompt = await real.floating("alt+s");
  await desktop.key("alt+n");
  await expect.poll(() => prompt.titles()).toEqual(["row 300"]);
  await desktop.key("Return");
  await real.closed();
  const landed = await top();
  const stored = await real.chrome(async () => [
    await chrome.storage.local.get(),
    await chrome.storage.session.get(),
  ]);
  expect(JSON.stringify(stored)).not.toContain("row 300");
  expect(
    await page.evaluate(
      () => document.querySelectorAll("p")[300].getBoundingClientRect().top / innerHeight,
    ),
  ).toBeCloseTo(0.35, 0);

  for (const [key, end] of [
    ["Escape", landed],
    ["Return", start],
  ]) {
    prompt = await real.floating();
    await prompt.command("jumps");
    expect(await (await prompt.asks(/Jump back/)).titles()).toEqual(["row 50"]);
    await desktop.key("Down");
    await expect.poll(top).toBe(start);
    await desktop.key(key);
    await real.closed();
    expect(await top()).toBe(end);
  }

  await real.openTabs(["Other"]);
  prompt = await real.floating();
  await prompt.command("all-jumps");
  expect(await (await prompt.asks(/Jump back/)).counter()).toBe("1/2");
  await desktop.key("Return");
  await real.closed();
  expect([await real.showing(), await top()]).toEqual([["Long"], landed]);
});

test("in the toolbar popup the outline previews directly, with paths and levels", async ({
  real,
}) => {
  const body = ["h1>Birds", "h2>Owls", "h3>Diet", "h2>Gulls", "h3>Diet"]
    .map((one) => `<${one}</${one.slice(0, 2)}>${filler("text", 40)}`)
    .join("");
  const [tabId] = await real.startWith([real.site.page("Birds", { body })]);
  const page = await real.pageOf(tabId);
  const prompt = await real.toolbar();
  await prompt.command("outline");
  await prompt.asks(/Heading/);
  expect(await (await prompt.type("2 ")).titles()).toEqual(["Birds", "Owls", "Gulls"]);
  await prompt.press("Backspace");
  expect(await (await prompt.type("gull diet")).rows()).toMatchObject([
    { annotation: "Birds › Gulls | level 3" },
  ]);
  await expect
    .poll(() =>
      page.evaluate(
        () => document.querySelectorAll("h3")[1].getBoundingClientRect().top < innerHeight,
      ),
    )
    .toBe(true);
  await real.desktop.key("Escape");
  await expect.poll(() => page.evaluate(() => scrollY)).toBe(0);
});

test("the index groups links, buttons, fields and landmarks; Enter focuses or follows", async ({
  real,
}) => {
  const { desktop } = real;
  const target = real.site.page("Target");
  const body = `<nav aria-label="Site"><a href="${target}">Read on</a></nav>${filler("text", 80)}
    <button onclick="document.title = 'Pressed'">Send</button><label>Secret <input type="password" value="hunter2"></label>`;
  const [tabId] = await real.startWith([real.site.page("Form", { body })]);
  const page = await real.pageOf(tabId);
  const index = async () => {
    const prompt = await real.floating();
    await prompt.command("index");
    return prompt.asks(/Index/);
  };
  const prompt = await index();
  expect([await prompt.headers(), await prompt.titles()]).toEqual([
    ["Links", "Buttons", "Fields", "Landmarks"],
    ["Read on", "Send", "Secret", "Site"],
  ]);
  await desktop.key("Down");
  await expect.poll(() => litAbovePrompt(page, prompt)).toBe(true);
  await desktop.key("Up", "alt+w");
  await real.closed();
  expect(await page.evaluate(() => scrollY)).toBe(0);
  expect(await (await index()).clipboard()).toBe(target);
  await desktop.key("Escape");
  await real.closed();

  await index();
  await desktop.type("f \n");
  await real.closed();
  expect(await page.evaluate(() => document.activeElement.type)).toBe("password");
  await index();
  await desktop.type("m \n");
  await real.closed();
  expect(await page.evaluate(() => document.activeElement.localName)).toBe("nav");
  await index();
  await desktop.type("read\n");
  await expect.poll(() => real.titles()).toEqual(["Target"]);
});

test("focus hides what does not match while typing, until it is run with empty input", async ({
  real,
}) => {
  const body = `<h1>Menu</h1><ul><li>Soups<ul><li>leek soup<li>onion soup</ul><li>Cakes</ul>
    <table><tr><th>Dish<tr><td><p>leek</p><td><p>pie</p><tr><td>plum pie</table><p>No leek on Mondays</p><p>Closed in May</p>`;
  const [tabId] = await real.startWith([real.site.page("Menu", { body })]);
  const page = await real.pageOf(tabId);
  // biome-ignore lint/performance/useDomNodeTextContent: only what is rendered is wanted.
  const shown = () => page.evaluate(() => document.body.innerText.replace(/\s+/g, " ").trim());
  const focus = async (input) => {
    const prompt = await real.floating();
    await prompt.command("focus-lines");
    await (await prompt.asks(/Focus/)).type(input);
  };
  const end = (key) => real.desktop.key(key).then(() => real.closed());
  const [all, leeks] = [await shown(), "Menu Soups leek soup Dish leek pie No leek on Mondays"];
  await focus("leek");
  await expect.poll(shown).toBe(leeks);
  await end("Return");
  await focus("plum");
  await expect.poll(shown).toBe("Menu Dish plum pie");
  await end("Escape");
  expect(await shown()).toBe(leeks);
  await focus("zzz");
  await expect.poll(shown).toBe("Menu Dish");
  await real.desktop.click(700, 250);
  await real.closed();
  expect(await shown()).toBe(leeks);
  await focus("");
  await end("Return");
  expect(await shown()).toBe(all);
});

test("a restricted page and a PDF get a message, and a huge page is searched in part", async ({
  real,
}) => {
  const pdf = real.site.page("", {
    respond: (_, response) =>
      response.writeHead(200, { "content-type": "application/pdf" }).end("%PDF-1.1\n"),
  });
  const lines = Array.from({ length: 200_010 }, (_, n) => `n${n}x`).join("\n");
  const huge = real.site.page("Huge", {
    body: `<pre style="font-size: 1px; line-height: 1px">${lines}</pre>`,
  });
  for (const [url, note] of [
    ["chrome://version/", /does not let Minibuffer read/],
    [pdf, /PDF/],
    [huge, /only the first 200,000 lines/],
  ]) {
    await withLongTimeout(async () => {
      await real.openTabs([url]);
      const prompt = await real.floating("alt+s");
      expect(await prompt.text(".note")).toMatch(note);
      if (url === huge) expect(await (await prompt.search("=n199999x")).counter()).toBe("1/1");
      await real.desktop.key("Escape");
      await real.closed();
    });
  }
});
