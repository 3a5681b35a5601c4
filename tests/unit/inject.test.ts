import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { browser } from "../../src/platform/browser";
import { expectGrant, inject } from "../../src/platform/inject";

vi.mock("../../src/platform/browser", () => ({
  browser: { scripting: {}, extension: {} },
}));

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

const WEB = "https://a.test/";
const FILE = "file:///a.html";

test.for([
  ["a grant that comes late is waited for", { url: WEB, ms: 10, refusals: 30 }, "ran 31"],
  ["a refusal that took very long is no answer", { url: WEB, ms: 900, refusals: 1 }, "ran 2"],
  ["a grant that never comes is given up", { url: WEB, ms: 100, refusals: 99 }, "refused 6"],
  [
    "a tab with no grant due is asked once",
    { url: "about:blank", ms: 1, refusals: 9 },
    "refused 1",
  ],
  ["a file is waited for", { url: FILE, hasFiles: true, ms: 10, refusals: 30 }, "ran 31"],
  ["a file is not waited for without access", { url: FILE, ms: 10, refusals: 30 }, "refused 2"],
])("%s", async ([name, { url, hasFiles = false, ms, refusals }, expected]) => {
  let tries = 0;
  browser.extension.isAllowedFileSchemeAccess = async () => hasFiles;
  browser.scripting.executeScript = async () => {
    vi.advanceTimersByTime(ms);
    if (++tries <= refusals) throw new Error("Cannot access contents of the page.");
    return [{ result: "ran" }];
  };
  const tabId = name.length;
  expectGrant({ tabId, url });
  const result = await inject(tabId, {}).catch(() => "refused");
  expect(`${result} ${tries}`).toBe(expected);
});
