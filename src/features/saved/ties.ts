/** The ties between windows and their folders. Call the functions that change them from the queue. */

import * as v from "valibot";
import { browser } from "../../platform/browser";
import { ignoreMissing } from "../../platform/problems";
import { Stored } from "../../platform/stored";
import { openTabs } from "../../platform/tabs/open-tabs";
import { recency } from "../../platform/tabs/recency";
import { windowNames } from "../../platform/tabs/window-names";
import { isBlank } from "../../platform/urls";
import { tabPreview } from "../../preview/tab-preview";
import { STORED_BOUNDS, STORED_TAB, type StoredTab } from "../../settings/stored-tab";
import { boundsOf, type DescribedTab, describeTabs } from "../tabs";
import { closings } from "./closings";
import { FOLDER_REF, type FolderRef, isSameFolder } from "./folders";
import { KNOWN_NODE, take } from "./reconcile";
import { writeTabs } from "./write";

/** How many ties of closed windows are kept, which is as many windows as the browser can reopen. */
const MAX_CLOSED = 25;

const TIE = v.object({
  /** The key of the window's name while it is open. */
  key: v.string(),
  folder: FOLDER_REF,
  /** The window as it last stood. */
  tabs: v.array(STORED_TAB),
  bounds: v.optional(STORED_BOUNDS),
  known: v.array(KNOWN_NODE),
  /** Saved pages that led elsewhere as they were brought back, as to a sign-in page. */
  detours: v.array(v.object({ url: v.string(), title: v.string(), landing: v.string() })),
  /** Whether the window has closed, and has been written to its folder since. */
  isClosed: v.boolean(),
});

export type Tie = v.InferOutput<typeof TIE>;

export const ties = new Stored<readonly Tie[]>({
  area: "local",
  key: "saved-windows",
  version: 1,
  schema: v.array(TIE),
  empty: [],
});

/** The open windows that are tied, with their ties. */
export async function tiedWindows(): Promise<{ windowId: number; tie: Tie }[]> {
  const names = Object.entries(await windowNames.read());
  const all = names.length > 0 ? await ties.read() : [];
  return names.flatMap(([windowId, { key }]) =>
    all.filter((tie) => tie.key === key).map((tie) => ({ windowId: Number(windowId), tie })),
  );
}

export async function tieOf(windowId: number): Promise<Tie | undefined> {
  return (await tiedWindows()).find((one) => one.windowId === windowId)?.tie;
}

export async function windowOf(folder: FolderRef): Promise<number | undefined> {
  return (await tiedWindows()).find(({ tie }) => isSameFolder(tie.folder, folder))?.windowId;
}

/** Stores a tie as the latest, in place of any other of its folder. */
export function keepTie(tie: Tie): Promise<void> {
  return ties.update((all) => {
    const next = [tie, ...all.filter(({ folder }) => !isSameFolder(folder, tie.folder))];
    const dropped = next.filter(({ isClosed }) => isClosed).slice(MAX_CLOSED);
    return next.filter((one) => !dropped.includes(one));
  });
}

export async function tieWindow(
  windowId: number,
  to: Omit<Tie, "key" | "isClosed">,
): Promise<void> {
  const key = crypto.randomUUID();
  await keepTie({ ...to, key, isClosed: false });
  await windowNames.set(windowId, { key, name: to.folder.title });
}

/** Ends the tie of a folder, if it has one, and writes nothing. */
export async function untie(folder: FolderRef): Promise<void> {
  const windowId = await windowOf(folder);
  const isOther = (tie: Tie): boolean => !isSameFolder(tie.folder, folder);
  await ties.update((all) => (all.every(isOther) ? all : all.filter(isOther)));
  if (windowId !== undefined) await windowNames.set(windowId);
}

/** The tabs in a window's tab strip, without that of a preview. */
export async function tabIdsOf(windowId: number, withHidden = false): Promise<number[]> {
  openTabs.invalidate();
  const [{ tabs }, temporary] = await Promise.all([openTabs.get(), tabPreview.temporary()]);
  return tabs
    .filter(
      (tab) =>
        tab.windowId === windowId && (withHidden || !tab.hidden) && tab.id !== temporary?.tabId,
    )
    .map(({ id }) => id);
}

/** Leaves out the blank tabs, and gives a tab that is still on its detour the page that it set out for. */
export function worthSaving(
  described: readonly DescribedTab[],
  detours: Tie["detours"] = [],
): DescribedTab[] {
  const left = detours.filter(({ url }) => !described.some(({ stored }) => stored.url === url));
  return described
    .filter(({ stored }) => !isBlank(stored.url))
    .map(({ tab, stored }) => {
      const { url, title } = take(left, ({ landing }) => landing === stored.url) ?? stored;
      return { tab, stored: { ...stored, url, title } };
    });
}

/** Marks the tab that was on show last. Recording that at each switch would cost a write. */
async function withActive(tabs: readonly StoredTab[]): Promise<StoredTab[]> {
  const latest = await recency.latestOf(tabs.map(({ url }) => url));
  return tabs.map((tab, n) => (n === latest ? { ...tab, active: true } : tab));
}

/**
 * Records a tied window as it stands, if that differs from its record. `learnt` is stored only along
 * with the tabs, since a known bookmark whose tab is not in the record counts as closed.
 */
export async function recordWindow(
  windowId: number,
  learnt?: Pick<Tie, "known" | "detours">,
): Promise<void> {
  const tie = await tieOf(windowId);
  if (!tie) return;
  // A tab that another extension hides, as on a change of workspace, has not been closed.
  const described = await describeTabs(await tabIdsOf(windowId, true));
  const window = await browser.windows.get(windowId).catch(ignoreMissing);
  const tabs = worthSaving(described, (learnt ?? tie).detours).map(({ stored }) => stored);
  // A window whose last page has gone keeps its record, so that no folder is ever emptied.
  if (!window || closings.isClosing(windowId) || tabs.length === 0) return;
  const bounds = window.state === "minimized" ? tie.bounds : boundsOf(window);
  // Parsing puts the fields in one order, which storage does not keep.
  const [now, before] = [{ ...tie, ...learnt, tabs, bounds }, tie].map((one) => v.parse(TIE, one));
  if (JSON.stringify(now) !== JSON.stringify(before)) await keepTie(now);
}

/** Writes a tie's record to its folder. If the user has deleted that, the tie ends. */
export async function writeTie(tie: Tie, isClosed: boolean): Promise<void> {
  const { folder, known, bounds } = tie;
  const tabs = await withActive(tie.tabs);
  const saved = await writeTabs({ folder, tabs, known, bounds, savesAll: false });
  if (saved) await keepTie({ ...tie, folder: saved.folder, known: saved.known, isClosed });
  else await untie(folder);
}

/** Brings a folder up to date with its window, if that is open. */
export async function catchUp(folder: FolderRef): Promise<void> {
  const windowId = (await windowOf(folder)) ?? -1;
  await recordWindow(windowId);
  const tie = await tieOf(windowId);
  if (tie) await writeTie(tie, false);
}
