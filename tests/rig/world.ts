/** The model of a random walk: which tabs and bookmarks there should be, and the changes made behind the prompt's back. */

import { expect } from "vitest";

const WORDS = ["fig", "plum", "apple", "melon", "olive", "lemon"];
const MAX_TABS = 10;
const MAX_WINDOWS = 3;

const urlOf = ({ url, pendingUrl }) => url || pendingUrl;

export class World {
  /** Pages are known by their URLs, since a tab's id changes when it sleeps. */
  readonly tabs = new Set();
  readonly bookmarks = new Set();
  readonly forgotten = new Set();
  /** The tabs that something other than a preview has moved, opened or closed since the prompt opened. */
  readonly touched = new Set();
  private readonly visited = [];

  constructor(
    private readonly rig,
    readonly pick,
  ) {}

  private page() {
    return this.rig.site.page(`${this.pick(WORDS)} ${this.pick(WORDS)}`);
  }

  async furnish() {
    const urls = Array.from({ length: 5 }, () => this.page());
    await this.rig.startWith(urls);
    for (const url of urls) this.tabs.add(url);
    for (const change of ["openWindow", "openTab", "bookmark", "bookmark", "visit", "visit"])
      await this[change]();
  }

  has(source, url) {
    return source === "history" ? !this.forgotten.has(url) : this[source].has(url);
  }

  /** The tab on show in each window, and the one that has the keyboard. */
  async look() {
    const windows = await this.rig.chrome(() =>
      chrome.windows.getAll({ populate: true, windowTypes: ["normal"] }),
    );
    const shown = windows.map(({ id, focused, tabs }) => ({
      id,
      focused,
      url: urlOf(tabs.find(({ active }) => active)),
    }));
    return { shown, front: shown.find(({ focused }) => focused)?.url };
  }

  /** While the prompt is open there may be one more tab: that of a preview. */
  async check(promptIsOpen) {
    const differences = async () => {
      const open = (await this.rig.tabs()).map(urlOf);
      const marks = (await this.rig.chrome(() => chrome.bookmarks.search({}))).flatMap(
        ({ url }) => url ?? [],
      );
      return {
        lost: [...this.tabs].filter((url) => !open.includes(url)),
        extra: Math.max(open.length - this.tabs.size - Number(promptIsOpen), 0),
        marks: marks.sort(),
      };
    };
    await expect
      .poll(differences)
      .toEqual({ lost: [], extra: 0, marks: [...this.bookmarks].sort() });
  }

  async expectRestored({ shown, front }) {
    const untouched = shown
      .filter(({ url }) => !this.touched.has(url))
      .map(({ id, url }) => expect.objectContaining({ id, url }));
    await expect
      .poll(async () => (await this.look()).shown)
      .toEqual(expect.arrayContaining(untouched));
    if (!this.touched.has(front))
      await expect.poll(async () => (await this.look()).front).toBe(front);
  }

  async disturb(promptIsOpen) {
    const windows = (await this.look()).shown.length;
    const change = this.pick([
      ...(this.tabs.size < MAX_TABS ? ["openTab"] : ["closeTab", "closeTab"]),
      ...(this.tabs.size > 3 ? ["closeTab"] : []),
      // A new window takes the keyboard, which ends a prompt.
      ...(windows < MAX_WINDOWS && !promptIsOpen ? ["openWindow", "openWindow", "openWindow"] : []),
      ...(windows > 1 ? ["closeWindow"] : []),
      ...(this.bookmarks.size < 8 ? ["bookmark"] : []),
      ...["moveTab", "sleep", "unbookmark", "visit", "forget"],
    ]);
    return [change, await this[change]()];
  }

  private async someTab() {
    const tab = this.pick((await this.rig.tabs()).filter((one) => this.tabs.has(urlOf(one))));
    return { ...tab, url: urlOf(tab) };
  }

  async openTab() {
    const url = this.page();
    await this.rig.openTabs([url], { windowId: (await this.someTab()).windowId, active: false });
    this.tabs.add(url);
    return url;
  }

  async openWindow() {
    const { tabIds } = await this.rig.openWindow([
      `${this.pick(WORDS)} window ${this.rig.site.requests.length}`,
    ]);
    const { url } = await this.rig.chrome((id) => chrome.tabs.get(id), tabIds[0]);
    this.tabs.add(url);
    return url;
  }

  async closeTab() {
    const { id, url } = await this.someTab();
    await this.rig.chrome((tabId) => chrome.tabs.remove(tabId), id);
    this.tabs.delete(url);
    this.touched.add(url);
    return url;
  }

  async closeWindow() {
    const { windowId } = await this.someTab();
    const urls = (await this.rig.tabs({ windowId })).map(urlOf);
    if (this.tabs.size - urls.length < 3) return "none";
    await this.rig.chrome((id) => chrome.windows.remove(id), windowId);
    for (const url of urls) this.touched.add(this.tabs.delete(url) && url);
    return urls.join();
  }

  async moveTab() {
    const [{ id, url }, { windowId }] = [await this.someTab(), await this.someTab()];
    await this.rig.chrome(
      (tabId, to) => chrome.tabs.move(tabId, { windowId: to, index: 0 }),
      id,
      windowId,
    );
    this.touched.add(url);
    return url;
  }

  async sleep() {
    const { id, url, active, discarded, status } = await this.someTab();
    if (active || discarded || status !== "complete") return "none";
    await this.rig.chrome((tabId) => chrome.tabs.discard(tabId), id);
    return url;
  }

  async bookmark() {
    const url = this.page();
    await this.rig.bookmark(`${this.pick(WORDS)} mark`, url);
    this.bookmarks.add(url);
    return url;
  }

  async unbookmark() {
    const url = this.pick([...this.bookmarks, undefined]);
    if (!this.bookmarks.delete(url)) return "none";
    await this.rig.chrome(
      async (one) => chrome.bookmarks.remove((await chrome.bookmarks.search({ url: one }))[0].id),
      url,
    );
    return url;
  }

  async visit() {
    const url = this.page();
    await this.rig.chrome((one) => chrome.history.addUrl({ url: one }), url);
    this.visited.push(url);
    return url;
  }

  async forget() {
    const url = this.pick(this.visited);
    await this.rig.chrome((one) => chrome.history.deleteUrl({ url: one }), url);
    this.forgotten.add(url);
    return url;
  }
}
