/** The browsers' real error messages, against the patterns by which the extension knows them. */

import { expect } from "vitest";
import {
  BOOKMARK_DELETED,
  CLOSED,
  CLOSED_ENTRY_GONE,
  isExpected,
  NO_RECEIVER,
  NOT_SCRIPTABLE,
} from "../../src/platform/expected-errors";
import { test } from "../rig/fixtures";

const KINDS = { BOOKMARK_DELETED, CLOSED, CLOSED_ENTRY_GONE, NO_RECEIVER, NOT_SCRIPTABLE };

/** Runs in the extension. Resolves to the messages of failed calls, by the kind of error. */
async function provokeErrors(pageId) {
  const { tabs, windows, tabGroups, bookmarks, sessions, scripting, runtime } = chrome;
  const messages = (...calls) =>
    Promise.all(
      calls.map((call) =>
        (async () => call())().then(
          () => `No error from ${call}`,
          ({ message }) => message,
        ),
      ),
    );
  const gone = 999_999;
  const folder = await bookmarks.create({ title: "Deleted" });
  await bookmarks.remove(folder.id);
  const port = runtime.connect({ name: "closed" });
  port.disconnect();
  const run = (tabId) => scripting.executeScript({ target: { tabId }, func: () => 1 });
  const isFirefox = "forgetClosedWindow" in sessions;
  const own = await tabs.create({ url: isFirefox ? "about:blank" : "chrome://version" });
  return {
    CLOSED: await messages(
      () => tabs.get(gone),
      () => tabs.update(gone, { active: true }),
      () => tabs.remove(gone),
      () => tabs.getZoom(gone),
      () => windows.get(gone),
      () => windows.update(gone, { focused: true }),
      () => tabGroups.get(gone),
      () => tabGroups.update(gone, { collapsed: true }),
    ),
    BOOKMARK_DELETED: await messages(
      () => bookmarks.getSubTree(folder.id),
      () => bookmarks.getSubTree(isFirefox ? "12" : "unfiled_____"),
    ),
    CLOSED_ENTRY_GONE: await messages(
      () => sessions.restore(`${gone}`),
      ...(isFirefox ? [() => sessions.forgetClosedWindow(`${gone}`)] : []),
    ),
    NOT_SCRIPTABLE: await messages(
      () => run(gone),
      () => run(pageId),
      () => run(own.id),
      () => scripting.insertCSS({ target: { tabId: pageId, allFrames: true }, css: "a {}" }),
    ),
    NO_RECEIVER: await messages(
      () => tabs.sendMessage(gone, "hello"),
      () => tabs.sendMessage(pageId, "hello"),
      () => port.postMessage("hello"),
    ),
    faults: await messages(
      () => tabs.get("one"),
      () => scripting.executeScript({ target: { tabId: pageId } }),
      () => bookmarks.create({ url: "no address" }),
    ),
  };
}

async function checkMessages(rig) {
  const [pageId] = await rig.startWith(["Apple"]);
  const { faults, ...kinds } = await rig.chrome(provokeErrors, pageId);
  const isKnownAs = (kind, message) => isExpected({ message }, KINDS[kind]);
  const unknown = Object.entries(kinds).flatMap(([kind, messages]) =>
    messages.filter((message) => !isKnownAs(kind, message)).map((message) => [kind, message]),
  );
  expect(unknown).toEqual([]);
  const swallowed = faults.filter((fault) =>
    Object.keys(kinds).some((kind) => isKnownAs(kind, fault)),
  );
  expect(swallowed).toEqual([]);
}

test("Chromium's expected errors are known by their messages, and other errors are not", ({
  rig,
}) => checkMessages(rig));

test("Firefox's expected errors are known by their messages, and other errors are not", ({ fox }) =>
  checkMessages(fox));
