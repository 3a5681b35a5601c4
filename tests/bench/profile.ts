/** Chromium profiles that hold a corpus. Its history API cannot add a title or a date; its database can. */

import { cpSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import initSql from "sql.js";
import { launchChromium, OFFLINE } from "../../scripts/chromium.js";
import { sessionFile } from "./session-file";

/** Chromium counts microseconds from 1601. */
const chromiumTime = (ageSeconds) =>
  Math.floor(Date.now() / 1000 + 11_644_473_600 - ageSeconds) * 1e6;
/** Chromium lists only visits that end a chain of redirects. */
const WHOLE_CHAIN = 0x30000000;

async function writeHistory(file, history) {
  const database = new (await initSql()).Database(readFileSync(file));
  const addPage = database.prepare(
    "insert into urls(id, url, title, visit_count, last_visit_time) values(?, ?, ?, ?, ?)",
  );
  const addVisit = database.prepare(
    "insert into visits(url, visit_time, transition) values(?, ?, ?)",
  );
  database.run("begin; delete from urls; delete from visits");
  for (const [n, { url, title, visits, ageSeconds }] of history.entries()) {
    const time = chromiumTime(ageSeconds);
    addPage.run([n + 1, url, title, visits, time]);
    addVisit.run([n + 1, time, WHOLE_CHAIN]);
  }
  database.run("commit");
  writeFileSync(file, database.export());
  database.close();
}

function writeBookmarks(file, bookmarks) {
  let id = 0;
  const added = BigInt(chromiumTime(200 * 86_400)).toString();
  const node = (name, rest) => ({ id: String(++id), name, date_added: added, ...rest });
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

/** A profile that was given is copied, never opened. The tabs' URLs are on `site`. */
export async function writeProfile(folder, corpus, site, withHistory) {
  const inProfile = (name) => join(folder, "Default", name);
  if (corpus.profile) cpSync(corpus.profile, folder, { recursive: true });
  else {
    const options = { userDataDir: folder, args: OFFLINE, extension: null };
    await (await launchChromium(options)).browser.close();
    writeBookmarks(inProfile("Bookmarks"), corpus.bookmarks);
    if (withHistory) await writeHistory(inProfile("History"), corpus.history);
  }
  for (const name of ["Sessions", "Sessions_Encrypted", ...(withHistory ? [] : ["History"])])
    rmSync(inProfile(name), { recursive: true, force: true });
  mkdirSync(inProfile("Sessions"));
  // With no content a tab keeps its restored title and makes no visit. Beside this much history,
  // each visit would occupy Chromium's history thread for a fifth of a second.
  const respond = (_, response) => response.writeHead(204).end();
  const tabs = corpus.tabs.map(({ title }) => ({ title, url: site.page(title, { respond }) }));
  writeFileSync(inProfile(`Sessions/Session_${chromiumTime(60)}`), sessionFile(tabs));
}
