/** Reads the windows, groups and tabs as a tree of entries, and carries out a plan for them. */

import { attemptEach } from "../../actions/batch";
import { tooManyPagesWarning } from "../../actions/page";
import type { ChangeKind } from "../../actions/undo";
import type { Warning } from "../../completion/category";
import { count, TABS } from "../../completion/format";
import { reasonOf, stay } from "../../completion/outcome";
import { innerUrl } from "../../match/pages/identity";
import { sleep } from "../../platform/async";
import { browser, isPromptUrl } from "../../platform/browser";
import { isHiddenPage } from "../../platform/settings";
import { editedTabs } from "../../platform/tabs/edited-tabs";
import { LAST_INDEX, retryTabEdit } from "../../platform/tabs/edits";
import { type OpenTab, openTabs, queryNormalTabs } from "../../platform/tabs/open-tabs";
import { currentTabId, currentTabIds, firstTabIds } from "../../platform/tabs/tab-ids";
import { windowNames } from "../../platform/tabs/window-names";
import { checkOpenable } from "../../platform/urls";
import { editGroup } from "../groups";
import { renameWindow } from "../saved";
import {
  closeEach,
  closingWarning,
  editedWarning,
  emptiedGroupWarning,
  keepAddress,
  OPENED_STORED_TABS,
  recordMove,
  TabPlacer,
} from "../tabs";
import type { Backend, Job } from "./backend";
import { byId, type Entry, isHeading, isUnnamed, type Tree } from "./listing";
import { alters, type EntryChange, entryOf, type Plan } from "./plan";
import { PAGE_PATH } from "./protocol";
import { browserIdOf, idOf, type PlacedEntry, placementsOf } from "./tab-places";

/** The tree leaves out private windows, so no tab is listed from one or moved into one. */
async function read(): Promise<Tree> {
  openTabs.invalidate();
  const [tabs, { groups }, names, firstId] = await Promise.all([
    queryNormalTabs(),
    openTabs.get(),
    windowNames.read(),
    firstTabIds(),
  ]);
  const urlOf = ({ pendingUrl, url }: OpenTab): string => innerUrl(pendingUrl || url);
  const pageUrl = browser.runtime.getURL(PAGE_PATH);
  // A tab that is leaving a hidden page still has that page's title.
  const isOmitted = (tab: OpenTab): boolean =>
    tab.hidden ||
    [innerUrl(tab.url), urlOf(tab)].some(
      (url) => isHiddenPage(url) || isPromptUrl(url) || url.startsWith(pageUrl),
    );
  const windows = Map.groupBy(
    tabs
      .filter(({ incognito }) => !incognito)
      .sort((a, b) => a.windowId - b.windowId || a.index - b.index),
    ({ windowId }) => windowId,
  );
  const entries: Entry[] = [];
  for (const [n, [windowId, strip]] of [...windows].entries()) {
    const window = idOf("window", windowId);
    entries.push({ id: window, title: names[windowId]?.name ?? `Window ${n + 1}` });
    for (const [index, tab] of strip.entries()) {
      const group = groups.get(tab.groupId ?? -1);
      const parent = group ? idOf("group", group.id) : window;
      if (group && strip[index - 1]?.groupId !== group.id) {
        const { title = "", color, collapsed } = group;
        entries.push({ id: parent, parent: window, title, color, collapsed });
      }
      entries.push({
        id: idOf("tab", firstId(tab.id)),
        parent,
        title: tab.title ?? "",
        url: urlOf(tab),
        pinned: tab.pinned,
        ...(isOmitted(tab) && { omitted: "hidden" }),
      });
    }
  }
  return entries;
}

/** The tabs that a plan changes, by the kind of change. */
function changedTabs({
  changes,
}: Plan): Record<"opened" | "closed" | "loaded" | "regrouped", Entry[]> {
  const having = (test: (change: EntryChange) => boolean): Entry[] =>
    changes.flatMap((change) =>
      !isHeading(entryOf(change)) && test(change) ? (change.after ?? entryOf(change)) : [],
    );
  return {
    opened: having(({ before }) => !before),
    closed: having(({ after }) => !after),
    loaded: having((change) => alters(change, "url")),
    regrouped: having((change) => alters(change, "parent")),
  };
}

const asTab = ({ id, title }: Entry): { tabId: number; title: string; incognito: false } => ({
  tabId: browserIdOf(id),
  title,
  incognito: false,
});

async function warnings(plan: Plan, tree: Tree): Promise<(Warning | undefined)[]> {
  const { opened, closed, loaded, regrouped } = changedTabs(plan);
  const current = byId(tree);
  // A group may be emptied by moves and closings together.
  const left = new Set(regrouped.map(({ id }) => current.get(id)?.parent));
  const leaving = [...regrouped, ...closed.filter(({ parent }) => left.has(parent))];
  return [
    closed.length > 0 ? await closingWarning(closed.map(asTab)) : undefined,
    await emptiedGroupWarning(leaving.map(asTab), "Take out"),
    await editedWarning(loaded.map(asTab), "Load another page in"),
    tooManyPagesWarning([...opened, ...loaded]),
  ];
}

async function load(tabId: number, url: string): Promise<void> {
  await checkOpenable(url);
  await retryTabEdit(() => browser.tabs.update(tabId, { url }));
}

const LOAD_CHECKS = 30;
const LOAD_CHECK_MS = 50;

/**
 * Waits a moment for tabs to leave the addresses that they had and load their new pages, so that
 * the list which is read next has the new titles and addresses.
 */
async function untilLoaded(tabs: readonly { tabId: number; url?: string }[]): Promise<void> {
  const earlier = new Map((await currentTabIds(tabs)).map((id, n) => [id, tabs[n].url]));
  const isLoading = ({ id, status, url }: OpenTab): boolean =>
    earlier.has(id) && (status === "loading" || url === (earlier.get(id) ?? "about:blank"));
  for (let n = 0; n < LOAD_CHECKS && (await queryNormalTabs()).some(isLoading); n++)
    await sleep(LOAD_CHECK_MS);
}

/** A tab that was sent to another address, with the address that it had. */
interface LoadedTab {
  readonly tabId: number;
  readonly url: string;
}

export const LOADED_TABS: ChangeKind<readonly LoadedTab[]> = {
  name: "tabs-loaded",
  forget: (tabs, isDeleted) => tabs.filter(({ url }) => !isDeleted(url)),
  // Undo loads the earlier address over the tab's current page. That page stays in the tab's Back
  // list, so only unsaved text could be lost.
  async undo({ data }) {
    const edited = await editedTabs.read();
    const leaving: { tabId: number; url?: string }[] = [];
    const { failures } = await attemptEach(data, async ({ tabId, url }) => {
      const id = await currentTabId(tabId);
      const tab = await browser.tabs.get(id);
      if ((tab.pendingUrl ?? tab.url) === url) return;
      if (edited.includes(id)) throw new Error("The page has unsaved text.");
      await load(id, url);
      if (tab.url !== url) leaving.push({ tabId, url: tab.url });
    });
    await untilLoaded(leaving);
    if (failures.length === 0) return undefined;
    return `Could not take ${count(failures.length, TABS)} back to the earlier address. ${failures[0].reason}`;
  },
};

/** Runs `work` on each entry, and reports those for which it fails. */
async function attempt<E extends Entry>(
  { report }: Job,
  entries: readonly E[],
  work: (entry: E) => Promise<unknown>,
): Promise<void> {
  report.failures.push(...(await attemptEach(entries, work)).failures);
}

/**
 * Opens the new tabs and moves the others. Resolves to the windows' final ids, by their planned
 * ids.
 */
async function arrange(job: Job): Promise<Map<number, number>> {
  const { step, tree, report } = job;
  const checked = await attemptEach(changedTabs(job.plan).opened, ({ url = "" }) =>
    checkOpenable(url),
  );
  report.failures.push(...checked.failures);
  const refused = byId(checked.failures.map(({ item }) => item));
  const changes = job.plan.changes.filter(({ after }) => !refused.has(after?.id));
  const placements = placementsOf(tree, { ...job.plan, changes });
  const windowIds = new Map<number, number>();
  if (placements.length === 0) return windowIds;

  const existing = placements.filter(({ isNew }) => !isNew);
  const ids = await currentTabIds(existing.map(asTab));
  const tabIds = new Map(existing.map(({ id }, n) => [id, ids[n]]));
  const destinations = new Map(existing.map(({ place }, n) => [ids[n], place.windowId]));
  let openingId: number | undefined;
  const open = async ({ id, title, url = "", place }: PlacedEntry): Promise<void> => {
    const windowId = place.windowId < 0 ? browserIdOf(tree[0].id) : place.windowId;
    const { id: tabId = -1 } = await retryTabEdit(() =>
      browser.tabs.create({ windowId, url, index: LAST_INDEX, active: false }),
    );
    tabIds.set(id, tabId);
    report.added.push(idOf("tab", tabId));
    if (openingId === undefined) await step.record(OPENED_STORED_TABS, tabId);
    openingId ??= tabId;
    await keepAddress(tabId, { url, title, pinned: place.pinned, mayLackVisits: true }, openingId);
  };
  const put = async (placer: TabPlacer): Promise<void> => {
    const present = placements.flatMap((one) => {
      const tabId = tabIds.get(one.id);
      return tabId === undefined ? [] : { ...one, tabId };
    });
    for (const { tabId, place } of present) await placer.setAside(tabId, place);
    await attempt(job, present, ({ tabId, place }) => placer.put(tabId, place, true));
    for (const { place } of present) windowIds.set(place.windowId, placer.updated(place).windowId);
  };
  await recordMove(
    step,
    ids,
    (tabId) => destinations.get(tabId),
    async () => {
      await attempt(
        job,
        placements.filter(({ isNew }) => isNew),
        open,
      );
      // If the move threw, its record would be dropped, though some tabs may have moved.
      await TabPlacer.run(put).catch((error: unknown) => {
        report.stoppedBy = reasonOf(error);
      });
      return stay();
    },
  );
  return windowIds;
}

async function apply(job: Job): Promise<void> {
  const { step, plan, tree, report } = job;
  const { closed, loaded } = changedTabs(plan);
  const current = byId(tree);
  const headings = (test: (change: EntryChange, entry: Entry) => boolean): Entry[] =>
    plan.changes.flatMap((change) =>
      change.after && isHeading(change.after) && test(change, change.after) ? change.after : [],
    );

  const groups = headings(
    (change, { parent }) => !!parent && alters(change, "title", "color", "collapsed"),
  );
  await attempt(job, groups, ({ id, title, color, collapsed }) => {
    const old = current.get(id);
    const before = { title: old?.title, color: old?.color, collapsed: old?.collapsed };
    return editGroup(step, browserIdOf(id), { title, color, collapsed }, before);
  });

  const earlier = loaded.map(({ id }) => ({
    tabId: browserIdOf(id),
    url: current.get(id)?.url ?? "",
  }));
  await step.record(LOADED_TABS, earlier);
  await attempt(job, loaded, async ({ id, url = "" }) =>
    load(await currentTabId(browserIdOf(id)), url),
  );

  const windowIds = await arrange(job);
  if (report.stoppedBy) return;

  if (closed.length > 0) {
    const { failures } = await closeEach(step, closed.map(asTab));
    const firstId = await firstTabIds();
    for (const { item, reason } of failures)
      report.failures.push({
        item: { id: idOf("tab", firstId(item.tabId)), title: item.title },
        reason,
      });
  }

  await untilLoaded([...earlier, ...report.added.map((id) => ({ tabId: browserIdOf(id) }))]);
  const present = byId(await read());
  for (const { before, after } of plan.changes)
    if (before && !after && isHeading(before) && present.has(before.id)) report.kept.push(before);

  // Naming a window saves its tabs, so windows are named last, once the tabs are in place.
  const named = headings(
    (change, { parent, title }) =>
      !parent && (change.before ? alters(change, "title") : !isUnnamed(title)),
  );
  await attempt(job, named, ({ id, title }) => {
    const windowId = browserIdOf(id);
    return renameWindow(
      step,
      windowIds.get(windowId) ?? windowId,
      isUnnamed(title) ? undefined : title,
    );
  });
}

export const tabBackend: Backend = { read, warnings, apply };
