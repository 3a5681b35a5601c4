/** Builds windows of tabs from a description, and describes what the browser has. */

import { until } from "./until";

/**
 * Opens a window for each list of tabs. A tab has a `url`, and may have `pinned`, `muted`, a `group`
 * with a title, colour and `collapsed`, and a page to go `back` to. Pinned tabs come first, and a
 * group's tabs together. Resolves to the ids of each window's tabs.
 */
export async function openStrips(rig, strips) {
  const all = [];
  for (const strip of strips) {
    const { id: windowId, tabs } = await rig.chrome(
      (url) => chrome.windows.create({ url, focused: false }),
      strip.map(({ back, url }) => back ?? url),
    );
    const ids = tabs.map(({ id }) => id);
    for (const [n, { back, url }] of strip.entries()) {
      await arrived(rig, ids[n], back ?? url);
      // Back would skip a page that was left through `tabs.update`.
      if (back) await (await rig.pageOf(ids[n])).goto(url);
    }
    for (const [n, { url }] of strip.entries()) await arrived(rig, ids[n], url);
    await rig.chrome(
      async (wanted, tabIds, id) => {
        for (const [n, { pinned = false, muted = false }] of wanted.entries())
          await chrome.tabs.update(tabIds[n], { pinned, muted });
        const shown = wanted.findLastIndex(({ group }) => !group?.collapsed);
        await chrome.tabs.update(tabIds[Math.max(shown, 0)], { active: true });
        for (const title of new Set(wanted.flatMap(({ group }) => group?.title ?? []))) {
          const members = tabIds.filter((_, n) => wanted[n].group?.title === title);
          const { group } = wanted[tabIds.indexOf(members[0])];
          await chrome.tabGroups.update(
            await chrome.tabs.group({ tabIds: members, createProperties: { windowId: id } }),
            { ...group, collapsed: shown >= 0 && group.collapsed },
          );
        }
      },
      strip,
      ids,
      windowId,
    );
    all.push(ids);
  }
  return all;
}

function arrived(rig, tabId, url) {
  return until(`a tab to show ${url}`, async () => {
    const tab = await rig.chrome((id) => chrome.tabs.get(id), tabId);
    return tab.url === url && tab.status === "complete";
  });
}

/** The tabs of each window. */
export async function readStrips(rig) {
  const tabs = await rig.tabs();
  const groups = await rig.chrome(() => chrome.tabGroups.query({}));
  return [...new Set(tabs.map(({ windowId }) => windowId))].map((windowId) =>
    tabs
      .filter((tab) => tab.windowId === windowId)
      .map(({ id, url, pinned, active, mutedInfo, groupId }) => {
        const { title, color, collapsed } = groups.find((one) => one.id === groupId) ?? {};
        const group = groupId >= 0 ? { title, color, collapsed } : undefined;
        return { id, url, pinned, active, muted: mutedInfo.muted, group };
      }),
  );
}

/** Sends a tab one page back, and resolves to that page's URL. */
export async function goneBack(rig, { id, url }) {
  // The browser loads a restored tab only once it is shown.
  await rig.chrome((tabId) => chrome.tabs.update(tabId, { active: true }), id);
  await arrived(rig, id, url);
  await rig.chrome((tabId) => chrome.tabs.goBack(tabId), id);
  return until("a tab to go back", async () => {
    const tab = await rig.chrome((tabId) => chrome.tabs.get(tabId), id);
    return tab.url !== url && tab.url;
  });
}
