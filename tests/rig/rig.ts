/** What tests do in a browser: open tabs and prompts, and look at what became of them. */

import { callWorker } from "./call-worker";
import { Chromium } from "./chromium";
import { Prompt } from "./prompt";
import { TIMEOUT, until } from "./until";

export { WELCOME_PATH } from "./chromium";
export const POPUP_PATH = "/src/popup/index.html";
export const OVERLAY_PATH = "/src/popup/overlay.html";
export const OPTIONS_PATH = "/src/options/index.html";

/** Chromium disables Allow for the first moments of its permission dialog, and nothing tells when that ends. */
const ALLOW_DELAY_SECONDS = 2;

export class Rig extends Chromium {
  readonly linesKey: string = "alt+s";
  private readonly seen = new WeakSet();

  /** Opens a tab for each title or URL in turn, so that the last is current. Gives their ids. */
  async openTabs(pages, properties = {}) {
    const ids = [];
    for (const page of pages) {
      const url = /^[\w-]+:\S/.test(page) ? page : this.site.page(page);
      const { id } = await this.chrome((all) => chrome.tabs.create(all), { url, ...properties });
      await this.loaded(id);
      ids.push(id);
    }
    return ids;
  }

  loaded(tabId) {
    return until("a tab to load", () =>
      this.chrome(async (id) => (await chrome.tabs.get(id)).status === "complete", tabId),
    );
  }

  /** Leaves only these tabs open, and nothing among the recently closed. */
  async startWith(pages) {
    const [first, ...others] = pages;
    const url = /^[\w-]+:\S/.test(first) ? first : this.site.page(first);
    const id = await this.chrome(async (to) => (await chrome.tabs.update({ url: to })).id, url);
    await until("the first page", () =>
      this.chrome(async (tabId, to) => (await chrome.tabs.get(tabId)).url.startsWith(to), id, url),
    );
    await this.loaded(id);
    return [id, ...(await this.openTabs(others))];
  }

  async openWindow(pages, properties = {}) {
    const [first, ...others] = pages;
    const bounds = {
      ...(this.desktop && { left: 300, top: 40, width: 900, height: 640 }),
      ...properties,
    };
    const { id, tabs } = await this.chrome((all) => chrome.windows.create(all), {
      url: this.site.page(first),
      ...bounds,
    });
    await this.loaded(tabs[0].id);
    if (this.desktop) await this.focusOn(first);
    return { id, tabIds: [tabs[0].id, ...(await this.openTabs(others, { windowId: id }))] };
  }

  /** `windows.remove` returns before the window has gone, when a new tab could still open there. */
  async closeWindow(windowId) {
    await this.chrome((id) => chrome.windows.remove(id), windowId);
    await until("the window to close", () =>
      this.chrome(
        async (id) => (await chrome.windows.getAll()).every((window) => window.id !== id),
        windowId,
      ),
    );
  }

  focusOn(title) {
    return until(`“${title}” to have the keyboard`, async () =>
      (await this.desktop.focusedTitle()).startsWith(title),
    );
  }

  /** Visits the pages in one tab, which then goes without a trace among the recently closed. */
  async visit(pages) {
    const tab = await this.browser.newPage();
    const urls = pages.map((page) => (/^[\w-]+:\S/.test(page) ? page : this.site.page(page)));
    for (const url of urls) await tab.goto(url);
    await tab.goto("about:blank");
    await tab.close();
    return urls;
  }

  bookmark(title, url, parentId = undefined) {
    return this.chrome((all) => chrome.bookmarks.create(all), { title, url, parentId });
  }

  /** A tab as Puppeteer drives it. No other may show the same URL. */
  async pageOf(tabId) {
    const { url } = await this.chrome((id) => chrome.tabs.get(id), tabId);
    return (
      await this.browser.waitForTarget((target) => target.url() === url, { timeout: TIMEOUT })
    ).page();
  }

  /** Every tab but the prompt's. */
  async tabs(query = {}) {
    return (await this.chrome((all) => chrome.tabs.query(all), query)).filter(
      ({ url, pendingUrl }) => !(url || pendingUrl || "").includes(POPUP_PATH),
    );
  }

  async titles(query = {}) {
    return (await this.tabs(query)).map(({ title }) => title);
  }

  /** The title of the tab on show in each window. */
  showing() {
    return this.titles({ active: true });
  }

  watch(page) {
    page.on("pageerror", (error) => this.errors.push(error.stack));
    return new Prompt(page);
  }

  /** The popup's page in an ordinary tab. */
  async promptInTab() {
    const page = await this.browser.newPage();
    await page.goto(this.url(POPUP_PATH));
    return this.watch(page).settled();
  }

  promptTargets(search) {
    return this.browser
      .targets()
      .filter((target) => target.url() === this.url(POPUP_PATH + search));
  }

  /** The floating prompt, or with "" the toolbar's, once it has opened and has the keyboard. */
  async promptShown(search = "?floating") {
    const target = await until("the prompt", () =>
      this.promptTargets(search).find((one) => !this.seen.has(one)),
    );
    this.seen.add(target);
    const prompt = this.watch(await target.asPage());
    // Until the page has loaded, asking it anything fails.
    await until("the prompt to have the keyboard", () => prompt.takesKeys().catch(() => false));
    return prompt.settled();
  }

  /** The overlay's frames, in all tabs. */
  async overlayFrames() {
    const frames = (await this.browser.pages()).flatMap((page) => page.frames());
    const ours = frames.filter((frame) => !frame.detached && frame.url().includes(OVERLAY_PATH));
    // A frame may go at any moment.
    await Promise.allSettled(ours.map((frame) => this.connectFrame(frame)));
    return ours;
  }

  /**
   * If Puppeteer hears of a frame's own process before it has heard of the frame, it leaves the frame
   * on its page's session, where no script is ever run. This gives such a frame its own session.
   */
  async connectFrame(frame) {
    const session = this.browser
      .targets()
      .find((target) => target._targetId === frame._id)
      ?._session?.();
    if (!session || frame.client === session) return;
    frame.updateClient(session);
    await Promise.all([session.send("Runtime.disable"), session.send("Runtime.enable")]);
  }

  /** The overlay once it has the keyboard, and if `title` is given, is in the page of that title. */
  overlayShown(title = undefined) {
    return until(`the overlay to have the keyboard${title ? ` in “${title}”` : ""}`, async () => {
      for (const frame of await this.overlayFrames()) {
        const prompt = new Prompt(frame);
        const isShown = async () =>
          (!title || (await frame.page().title()) === title) &&
          (await frame.evaluate(() => !document.hidden)) &&
          (await prompt.takesKeys());
        // A frame may go at any moment.
        if (await isShown().catch(() => false)) return prompt.settled();
      }
      return undefined;
    });
  }

  async overlay(shortcut = "alt+x") {
    await this.desktop.key(shortcut);
    return this.overlayShown();
  }

  /** Changes settings as their page does. */
  async configure(patch) {
    await this.withHelperPage((page) => callWorker(page, "change", patch));
  }

  async floating(shortcut = "alt+x") {
    await this.desktop.key(shortcut);
    return this.promptShown();
  }

  /** The address bar gets the keyboard a moment after Ctrl+L, and keys before that go to the page. */
  async omnibox(text, delay = 40) {
    if (!this.hasWholeBar) throw new Error("A test of the address bar needs `wholeBar`.");
    const [{ id }] = await this.tabs({ active: true, lastFocusedWindow: true });
    await this.loaded(id);
    await this.focusOn((await this.chrome((tabId) => chrome.tabs.get(tabId), id)).title);
    const page = await this.pageOf(id);
    await this.desktop.key("ctrl+l");
    await until("the address bar", () => page.evaluate(() => !document.hasFocus()));
    await this.desktop.type(`mb ${text}`, delay);
  }

  async toolbar() {
    await this.desktop.key("alt+shift+k");
    return this.promptShown("");
  }

  /** Presses Allow in the permission dialog that has just opened. */
  allow() {
    return this.desktop.xdotool("sleep", ALLOW_DELAY_SECONDS, "key", "Tab", "space");
  }

  /** Presses Allow, once, in the permission dialog that `ask` opens. */
  async grant(page, permission, ask = () => this.desktop.key("Return")) {
    await ask();
    await until("the dialog", () => page.evaluate(() => !document.hasFocus()));
    await this.allow();
    await until("the dialog to close", () => page.evaluate(() => document.hasFocus()));
    const granted = () => this.chrome((wanted) => chrome.permissions.contains(wanted), permission);
    await until("the permission", granted);
  }

  /** Waits for the sign of a finished job on some tab's toolbar button, and for the prompt to close. */
  async signs(message) {
    const titles = () =>
      this.chrome(async () => {
        const titleIn = ({ id }) => chrome.action.getTitle({ tabId: id }).catch(() => "");
        return Promise.all((await chrome.tabs.query({})).map(titleIn));
      });
    const fits = (title) => message.test?.(title) ?? title === message;
    await until(`the sign ${message}`, async () => (await titles()).some(fits));
    await this.closed();
  }

  /** Waits until the floating prompt or the overlay has closed and put everything back. */
  async closed() {
    await until("the prompt to close", () => this.promptTargets("?floating").length === 0);
    await until("the tidying up", () =>
      this.chrome(async () => {
        const { floating, overlay } = await chrome.storage.session.get(["floating", "overlay"]);
        return !floating?.data && !overlay?.data;
      }),
    );
  }
}
