/** Brings closed tabs back to their windows, places and groups, without going to any. */

import { browser, type Sessions } from "../platform/browser";
import { gone } from "../platform/problems";
import { editingTabs } from "../platform/tab-edits";
import { checkOpenable } from "./navigation";
import type { ClosedTab } from "./undo";

export class Reopening {
  /** Windows and groups that had to be made anew, by their old ids. */
  private readonly windows = new Map<number, number>();
  private readonly groups = new Map<number, number>();

  /** A tab that is among `remembered` comes back with its history and its forms. */
  constructor(private readonly remembered: Sessions.Session[]) {}

  /** Call it in the order of the tabs' old indexes. */
  async reopen(closed: ClosedTab): Promise<void> {
    const { url, index, pinned, group } = closed;
    const home = await browser.windows
      .get(this.windows.get(closed.windowId) ?? closed.windowId)
      .catch(gone);
    let tabId = home?.id === closed.windowId ? await this.restore(closed) : undefined;
    if (tabId === undefined) await checkOpenable(url);
    const made = home ?? (await browser.windows.create({ url, focused: false }));
    const windowId = made.id ?? -1;
    this.windows.set(closed.windowId, windowId);
    tabId ??= home
      ? (
          await editingTabs(() =>
            browser.tabs.create({ windowId, url, index, pinned, active: false }),
          )
        ).id
      : made.tabs?.[0]?.id;
    if (tabId === undefined) return;
    if (pinned && !home) await browser.tabs.update(tabId, { pinned });
    if (group) await this.regroup(tabId, windowId, group);
  }

  private async restore({ url, windowId, index }: ClosedTab): Promise<number | undefined> {
    const at = this.remembered.findIndex(({ tab }) => tab?.url === url);
    if (at < 0) return undefined;
    const [{ tab }] = this.remembered.splice(at, 1);
    const [active] = await browser.tabs.query({ windowId, active: true });
    const tabId = (await browser.sessions.restore(tab?.sessionId).catch(gone))?.tab?.id;
    if (tabId === undefined) return undefined;
    await editingTabs(() => browser.tabs.move(tabId, { windowId, index }));
    await browser.tabs.update(active.id, { active: true });
    return tabId;
  }

  private async regroup(
    tabId: number,
    windowId: number,
    { id, title, color }: NonNullable<ClosedTab["group"]>,
  ): Promise<void> {
    const current = (await browser.tabs.get(tabId)).groupId ?? -1;
    const standing = await browser.tabGroups.get(this.groups.get(id) ?? id).catch(gone);
    const where = standing
      ? { groupId: standing.id }
      : current >= 0
        ? { groupId: current }
        : { createProperties: { windowId } };
    const groupId = await browser.tabs.group({ tabIds: [tabId], ...where });
    this.groups.set(id, groupId);
    if (!standing) await browser.tabGroups.update(groupId, { title, color });
  }
}
