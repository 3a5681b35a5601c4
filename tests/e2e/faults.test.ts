import { expect } from "vitest";
import { START_UP_TIMEOUT } from "../rig/crash";
import { test, withRig } from "../rig/fixtures";
import { HISTORY_OBSERVER } from "../rig/history-model";
import { LONG_TIMEOUT, withLongTimeout } from "../rig/until";
import { Walk } from "../rig/walk";

const { FAULT_STEPS = 105, FAULT_SEED = 1, FAULT_EXTENSION } = process.env;

test(
  "a seeded walk with crashes, restarts and updates changes only what its steps ask",
  {
    timeout: 180_000 + START_UP_TIMEOUT + FAULT_STEPS * 1000,
  },
  ({ emptyDesktop: desktop }) =>
    withRig({ desktop, extension: FAULT_EXTENSION, args: [HISTORY_OBSERVER] }, async (rig) => {
      const walk = await Walk.start(rig, Number(FAULT_SEED));
      await walk.take(Number(FAULT_STEPS));
      expect(Object.keys(walk.taken)).toEqual(
        expect.arrayContaining([
          ...["cancel", "enter", "stopWorker", "remove", "undo", "forget", "group"],
          ...["putAwayTabs", "putAwayWindow", "undo putting away", "saveWindow", "bringBack"],
          ...["navigateNamed", "openInNamed", "closeInNamed", "closeNamed", "restoreBookmark"],
          ...["crash", "restart", "update"].flatMap((kind) => [
            kind,
            `${kind} with the prompt open`,
          ]),
        ]),
      );
    }),
);

test("an update with the prompt open leaves no window behind, and the shortcut works after it", async ({
  real,
}) => {
  await real.startWith(["Apple", "Banana", "Cherry"]);
  await real.floating();
  await real.desktop.key("Down");
  await expect.poll(() => real.showing()).toEqual(["Apple"]);
  await real.reinstall();
  await expect.poll(() => real.desktop.stacking()).toHaveLength(1);
  await real.focusOn("Apple");
  expect((await (await real.floating()).titles()).sort()).toEqual(["Apple", "Banana", "Cherry"]);
});

// Chromium takes some twenty seconds to open such a tab, with or without us, and here does it twice.
test("a tab with a data: URL of two megabytes is listed, copied, closed and brought back", {
  tags: "fresh",
}, async ({ rig }) => {
  const url = `data:text/html,<title>Huge</title><!--${"x".repeat(2_000_000)}`;
  await withLongTimeout(() => rig.startWith(["Apple", url]));
  const prompt = await withLongTimeout(() => rig.promptInTab());
  await (await withLongTimeout(() => prompt.type("huge"))).press("Alt+W");
  await expect
    .poll(async () => (await prompt.clipboard()).length, { timeout: LONG_TIMEOUT })
    .toBe(url.length);
  await withLongTimeout(async () => {
    await prompt.press("Alt+K");
    await prompt.says(/Closed 1 tab/);
  });
  expect(await rig.titles()).toEqual(["Apple"]);
  await withLongTimeout(async () => {
    await prompt.press("Alt+U");
    await prompt.says(/Undid closing/);
  });
  await expect.poll(() => rig.titles(), { timeout: LONG_TIMEOUT }).toContain("Huge");
});

test("in a private window it works, and stores nothing of it", { tags: "fresh" }, async ({
  real,
}) => {
  const { desktop } = real;
  await real.allowInPrivate();
  await real.startWith(["Apple"]);
  const secret = (title) => real.site.page(title, { host: "secret.test" });
  const { tabs } = await real.chrome(
    (url) => chrome.windows.create({ url, incognito: true }),
    [secret("Secret one"), secret("Secret two")],
  );
  await real.focusOn("Secret one");
  await real.loaded(tabs[1].id);
  const kept = () =>
    real.chrome(async () => [await chrome.storage.local.get(), await chrome.storage.sync.get()]);
  // The first floating prompt notes where the desktop put it.
  await real.floating();
  await desktop.key("Escape");
  await real.closed();
  await real.focusOn("Secret one");
  const before = await kept();

  const prompt = await real.floating();
  expect((await prompt.titles("tabs")).sort()).toEqual(["Apple", "Secret one", "Secret two"]);
  await desktop.type("secret two");
  await expect.poll(() => real.showing()).toEqual(["Apple", "Secret two"]);
  await desktop.key("alt+w");
  await real.closed();
  await real.focusOn("Secret one");
  await real.floating();
  await desktop.type("secret two\n");
  await real.closed();
  await real.focusOn("Secret two");
  await real.floating("alt+s");
  await desktop.type("secret\n");
  await real.closed();
  await real.focusOn("Secret two");
  expect(await kept()).toEqual(before);
  expect(JSON.stringify(await real.chrome(() => chrome.storage.session.get()))).not.toMatch(
    /secret|data:image/i,
  );

  await real.chrome(
    (id) => chrome.windows.update(id, { focused: true }),
    (await real.tabs())[0].windowId,
  );
  await real.focusOn("Apple");
  expect(await (await real.floating()).titles()).toEqual(["Apple"]);
});
