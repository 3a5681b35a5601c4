import { optional } from "../async";
import {
  type BrowserEvent,
  browser,
  FLOATING_URL,
  isFirefox,
  isPromptUrl,
  type TabGroups,
  type Tabs,
} from "../browser";
import { CachedQuery } from "../cached-query";
import { type Container, containers } from "../containers";
import { hideOtherWorkspaces } from "./workspaces";

export interface OpenTab extends Tabs.Tab {
  readonly id: number;
  readonly windowId: number;
  /** The URL that the tab shows or is loading. */
  readonly url: string;
  readonly container?: Container;
}

export interface OpenTabs {
  /** The tabs, in the order of their windows and tab strips. */
  readonly tabs: readonly OpenTab[];
  readonly groups: ReadonlyMap<number, TabGroups.TabGroup>;
}

export function asOpenTab(tab: Tabs.Tab): OpenTab {
  return {
    ...tab,
    id: tab.id ?? -1,
    windowId: tab.windowId ?? -1,
    url: tab.url || tab.pendingUrl || "",
  };
}

/**
 * Asks the browser for the tabs of its normal windows. Unlike `openTabs`, this includes a prompt in
 * a tab.
 */
export async function queryNormalTabs(): Promise<OpenTab[]> {
  return hideOtherWorkspaces(await browser.tabs.query({ windowType: "normal" })).map(asOpenTab);
}

const readGroups = optional("Could not read the tab groups.", () => browser.tabGroups?.query({}));

async function read(): Promise<OpenTabs> {
  const [tabs, groups = [], known] = await Promise.all([
    browser.tabs.query({}),
    readGroups(),
    containers.get(),
  ]);
  return {
    tabs: hideOtherWorkspaces(tabs)
      .map((tab) => ({
        ...asOpenTab(tab),
        container: known.find(({ id }) => id === tab.cookieStoreId),
      }))
      .filter(({ id, url }) => id >= 0 && !isPromptUrl(url)),
    groups: new Map(groups.map((group) => [group.id, group])),
  };
}

/**
 * Fires when a tab is created, updated or removed. The floating prompt's own tab is ignored, or
 * each opening of the prompt would read all tabs again.
 */
const tabChanges: BrowserEvent = {
  addListener(changed) {
    let floatingId: number | undefined;
    browser.tabs.onCreated.addListener(({ id, url, pendingUrl }) => {
      if ((pendingUrl || url) === FLOATING_URL) floatingId = id;
      else changed();
    });
    browser.tabs.onUpdated.addListener((id, _, { url, pendingUrl }) => {
      // A worker that has just woken missed the creation of the prompt's tab, so the tab is also
      // recognized here. Not so in Firefox, which lists the tab as blank until it has loaded: there
      // the update must cause a new read, which drops the blank tab from the list.
      if (!isFirefox && (pendingUrl || url) === FLOATING_URL) floatingId = id;
      else if (id === floatingId && url) floatingId = undefined;
      if (id !== floatingId) changed();
    });
    browser.tabs.onRemoved.addListener((id) => {
      if (id !== floatingId) changed();
    });
  },
};

/**
 * Fires when a tab that was listed as hidden becomes active. Vivaldi and Opera give no other sign
 * that the user has switched workspaces.
 */
const workspaceChanges: BrowserEvent = {
  addListener(changed) {
    browser.tabs.onActivated.addListener(({ tabId }) => {
      if (openTabs.latest?.tabs.some(({ id, hidden }) => id === tabId && hidden)) changed();
    });
  },
};

export const openTabs: CachedQuery<OpenTabs> = new CachedQuery(read, () => {
  const { tabs, tabGroups } = browser;
  return [
    tabChanges,
    tabs.onReplaced,
    tabs.onMoved,
    tabs.onAttached,
    workspaceChanges,
    tabGroups?.onUpdated,
    tabGroups?.onRemoved,
    { addListener: (changed) => containers.watch(changed, new AbortController().signal) },
  ];
});

/**
 * Resolves to the tabs that a prompt may list. Private tabs are included only for a prompt in a
 * private window.
 */
export async function allowedTabs(incognito: boolean): Promise<OpenTab[]> {
  return (await openTabs.get()).tabs.filter((tab) => incognito || !tab.incognito);
}
