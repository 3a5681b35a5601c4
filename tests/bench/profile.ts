/** Chromium profiles that hold a corpus. */

import { cpSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { chromiumTime, writeHistory } from "../rig/history-file";
import { createProfile, eraseSession } from "../rig/new-profile";
import { sessionFile } from "./session-file";

/** Makes the nodes of a file of bookmarks, with the ids after `lastId`. */
function nodeMaker(lastId) {
  let id = lastId;
  const added = BigInt(chromiumTime(200 * 86_400)).toString();
  return (name, rest) => ({ id: String(++id), name, date_added: added, ...rest });
}

function writeBookmarks(file, bookmarks) {
  const node = nodeMaker(0);
  const folder = (name, children = []) => node(name, { type: "folder", children });
  const folders = [...new Set(bookmarks.map((one) => one.folder))].map((name) =>
    folder(
      name,
      bookmarks
        .filter((one) => one.folder === name)
        .map(({ title, url }) => node(title, { type: "url", url })),
    ),
  );
  const roots = {
    bookmark_bar: folder("Bar", folders),
    other: folder("Other"),
    synced: folder(""),
  };
  writeFileSync(file, JSON.stringify({ version: 1, roots }));
}

/** A profile that was given is copied, never opened. No tabs are left to restore. */
export async function writeProfile(folder, corpus, withHistory = true) {
  const inProfile = (name) => join(folder, "Default", name);
  if (corpus.profile) {
    cpSync(corpus.profile, folder, { recursive: true });
    eraseSession(folder);
  } else {
    await createProfile(folder);
    writeBookmarks(inProfile("Bookmarks"), corpus.bookmarks);
    if (withHistory) await writeHistory(inProfile("History"), corpus.history);
  }
  if (!withHistory) rmSync(inProfile("History"), { force: true });
}

/** Gives a profile a folder of saved tabs for each of `names`, which is `{ title, tabs }`. */
export function writeSavedTabs(folder, names) {
  const file = join(folder, "Default/Bookmarks");
  const { roots } = JSON.parse(readFileSync(file, "utf8"));
  const lastId = ({ id, children = [] }) => Math.max(Number(id), ...children.map(lastId));
  const node = nodeMaker(Math.max(...Object.values(roots).map(lastId)));
  const page = ({ title, url }) => node(title, { type: "url", url });
  const children = names.map(({ title, tabs }) =>
    node(title, { type: "folder", children: tabs.map(page) }),
  );
  roots.other.children.push(node("Saved tabs", { type: "folder", children }));
  writeFileSync(file, JSON.stringify({ version: 1, roots }));
}

/** Gives a profile the corpus's tabs to restore, with URLs on `site`. */
export function writeTabs(folder, corpus, site) {
  const sessions = join(folder, "Default/Sessions");
  mkdirSync(sessions);
  // With no content a tab keeps its restored title and makes no visit. Beside this much history,
  // each visit would occupy Chromium's history thread for a fifth of a second.
  const respond = (_, response) => response.writeHead(204).end();
  const tabs = corpus.tabs.map(({ title }) => ({ title, url: site.page(title, { respond }) }));
  writeFileSync(join(sessions, `Session_${chromiumTime(60)}`), sessionFile(tabs));
}
