import { execFileSync, spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { readFileSync, symlinkSync, utimesSync } from "node:fs";
import { join, resolve } from "node:path";
import { expect } from "vitest";
import { dependencies, version } from "../../package.json";
import { NOTICES_FILE } from "../../scripts/licenses.js";
import { SQLITE_FILES, SQLITE_FOLDER } from "../../scripts/sqlite.js";
import { test, withRig } from "../rig/fixtures";
import { withUnpacked, zipOf } from "../rig/packages";
import { OPTIONS_PATH, POPUP_PATH, WELCOME_PATH } from "../rig/rig";

test("Chromium's package works when unpacked elsewhere", ({ desktop }) =>
  withUnpacked("chrome", (extension) =>
    withRig({ desktop, extension }, async (rig) => {
      await rig.startWith(["Apple", "Banana"]);
      expect(await (await rig.floating("alt+s")).titles()).toEqual(["Banana"]);
      await desktop.key("Escape");
      await rig.closed();
      await rig.floating();
      await desktop.type("app\n");
      await rig.focusOn("Apple");
    }),
  ));

test("Mozilla's linter finds no error in Firefox's package", () => {
  const { stdout } = spawnSync(
    process.execPath,
    ["node_modules/addons-linter/bin/addons-linter", "--output=json", zipOf("firefox")],
    { encoding: "utf8" },
  );
  expect(JSON.parse(stdout).errors).toEqual([]);
});

test.for(["chrome", "firefox"])(
  "the %s package has the version of package.json, the licences of what it bundles, and SQLite unchanged",
  (browser) =>
    withUnpacked(browser, (folder) => {
      const read = (file) => readFileSync(join(folder, file), "utf8");
      expect(JSON.parse(read("manifest.json")).version).toBe(version);
      expect(read("LICENSE")).toBe(readFileSync("LICENSE", "utf8"));
      const notices = read(NOTICES_FILE);
      const listed = Array.from(notices.matchAll(/^-{80}\n\n(\S+) /gm), ([, name]) => name);
      // picomatch is bundled only as a dependency of micromatch.
      expect(listed).toEqual(expect.arrayContaining([...Object.keys(dependencies), "picomatch"]));
      expect(listed).toContain("pinyin-pro");
      expect(listed).not.toContain("vitest");
      for (const file of SQLITE_FILES)
        expect(
          readFileSync(join(folder, "assets", file)).equals(
            readFileSync(join(SQLITE_FOLDER, file)),
          ),
        ).toBe(true);
      expect(notices).toContain(readFileSync("node_modules/preact/LICENSE", "utf8").trim());
    }),
);

test("the source archive builds the same three zips, byte for byte, without git", () =>
  withUnpacked("source", (folder) => {
    symlinkSync(resolve("node_modules"), join(folder, "node_modules"), "junction");
    // A lock file newer than node_modules would make the build run `npm ci` through the link.
    utimesSync(join(folder, "package-lock.json"), 0, 0);
    execFileSync(process.execPath, ["scripts/package.js"], { cwd: folder });
    const hashesIn = (root) =>
      ["chrome", "firefox", "source"].map((kind) => [
        kind,
        createHash("sha256")
          .update(readFileSync(join(root, zipOf(kind))))
          .digest("hex"),
      ]);
    expect(hashesIn(folder)).toEqual(hashesIn("."));
  }));

test("it has no host permission at install, and makes no request", async ({ rig }) => {
  expect((await rig.chrome(() => chrome.permissions.getAll())).origins).toEqual([]);
  const icon = rig.site.page("", { path: "/icon.png" });
  await rig.startWith([rig.site.page("Kiwi tab", { body: `<link rel="icon" href="${icon}">` })]);
  await expect.poll(() => rig.site.requests).toContain("/icon.png");
  await rig.bookmark(`Kiwi <img src="${icon}">`, rig.site.page("Never opened"));
  const served = rig.site.requests.length;

  const requests = [];
  const listen = async (session) => {
    session.on("Network.requestWillBeSent", ({ request }) => requests.push(request.url));
    // One that the extension's own policy stops is never sent, but is as much a fault.
    session.on("Audits.issueAdded", ({ issue }) =>
      requests.push(issue.details.contentSecurityPolicyIssueDetails?.blockedURL ?? "data:"),
    );
    await Promise.all([session.send("Network.enable"), session.send("Audits.enable")]);
  };
  await listen((await rig.worker()).client);
  const page = await rig.browser.newPage();
  await listen(await page.createCDPSession());
  for (const path of [WELCOME_PATH, OPTIONS_PATH, POPUP_PATH])
    await page.goto(rig.url(path), { waitUntil: "networkidle0" });
  const prompt = await rig.watch(page).settled();
  expect(await (await prompt.type("kiwi")).titles()).toHaveLength(2);
  await page.waitForNetworkIdle();

  expect(requests).toContainEqual(expect.stringContaining("_favicon"));
  expect(
    requests.filter((url) => !url.startsWith(rig.url("/")) && !url.startsWith("data:")),
  ).toEqual([]);
  expect(rig.site.requests).toHaveLength(served);
});
