import { expect } from "vitest";
import { test, withRig } from "../rig/fixtures";
import { withUnzipped } from "../rig/packages";
import { OPTIONS_PATH, POPUP_PATH, WELCOME_PATH } from "../rig/rig";

test("Chromium's package works when unpacked elsewhere", ({ emptyDesktop: desktop }) =>
  withUnzipped("chrome", (extension) =>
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
