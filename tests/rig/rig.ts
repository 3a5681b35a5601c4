/** Chromium with the built extension, in a profile of its own. */

import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { EXTENSION, launchChromium, OFFLINE } from "../../scripts/chromium.js";
import type { Desktop } from "./desktop";
import { Prompt } from "./prompt";
import { Site } from "./site";
import { until } from "./until";

export const POPUP_PATH = "/src/popup/index.html";

export const WELCOME_PATH = "/src/options/welcome.html";
export const OPTIONS_PATH = "/src/options/index.html";

export class Rig {
  browser;
  extensionId;
  /** What the worker or a prompt threw without catching. */
  readonly errors = [];
  private attached;
  private readonly seen = new WeakSet();

  constructor(
    readonly site: Site,
    readonly desktop: Desktop,
    readonly profile: string,
    readonly options,
  ) {}

  /** Headless without a `desktop`. A `profile` that is given is left in place. */
  static async start(options = {}) {
    const profile = options.profile ?? mkdtempSync(join(tmpdir(), "minibuffer-"));
    const rig = new this(await Site.start(), options.desktop, profile, options);
    await rig.launch();
    return rig;
  }

  async launch(args = []) {
    const { desktop, profile, options } = this;
    const welcomed = existsSync(join(profile, "Default/Local Extension Settings"));
    this.attached = undefined;
    Object.assign(
      this,
      await launchChromium({
        headless: !desktop,
        env: desktop?.env,
        userDataDir: profile,
        extension: options.extension,
        args: [
          ...OFFLINE,
          "--disable-gpu",
          "--disable-audio-output",
          "--ozone-platform-hint=x11",
          ...(options.args ?? []),
          ...args,
        ],
      }),
    );
    await this.worker();
    if (!welcomed && !options.welcome) await this.closeWelcome();
    if (desktop) await until("a window with the keyboard", () => desktop.focusedTitle());
  }

  /** Deleting its page from history also takes it off the recently closed. */
  async closeWelcome() {
    const url = this.url(WELCOME_PATH);
    const [{ id }] = await until("the welcome page", async () => {
      const tabs = (await this.tabs()).filter((tab) => tab.url === url);
      return tabs.length > 0 && tabs;
    });
    await this.chrome((tabId) => chrome.tabs.remove(tabId), id);
    await until("the welcome page to be forgotten", () =>
      this.chrome(async (own) => {
        await chrome.history.deleteUrl({ url: own });
        return (await chrome.sessions.getRecentlyClosed()).length === 0;
      }, url),
    );
  }

  async stop() {
    await this.browser.close();
    this.site.stop();
    if (!this.options.profile)
      rmSync(this.profile, { recursive: true, force: true, maxRetries: 5 });
  }

  erase(path) {
    rmSync(join(this.profile, path), { recursive: true, force: true });
  }

  url(path) {
    return `chrome-extension://${this.extensionId}${path}`;
  }

  workerTarget() {
    return this.browser
      .targets()
      .find(
        (target) => target.type() === "service_worker" && target.url().startsWith(this.url("/")),
      );
  }

  async worker() {
    this.attached ??= (async () => {
      const worker = await (await until("the worker", () => this.workerTarget())).worker();
      await until("the worker's APIs", () =>
        worker
          .evaluate(() => globalThis.chrome?.commands?.onCommand.hasListeners())
          .catch(() => false),
      );
      worker.client.on("Runtime.exceptionThrown", ({ exceptionDetails }) =>
        this.errors.push(exceptionDetails.exception?.description),
      );
      return worker;
    })();
    return this.attached;
  }

  /** Runs a function where the real `chrome` is. */
  async chrome(script, ...args) {
    return (await this.worker()).evaluate(script, ...args);
  }

  /** As the browser does after thirty idle seconds. Only an event or a prompt wakes it again. */
  async stopWorker() {
    const target = this.workerTarget();
    await (await this.worker()).close();
    this.attached = undefined;
    await until("the worker to stop", () => this.workerTarget() !== target);
  }

  /** As an update does, this stops the worker, closes its pages and empties session storage. */
  async reinstall(how = () => this.browser.installExtension(this.options.extension ?? EXTENSION)) {
    const target = this.workerTarget();
    await how();
    this.attached = undefined;
    await until("the old worker to stop", () => this.workerTarget() !== target);
    await this.worker();
  }

  async allowInPrivate() {
    const [page] = await this.browser.pages();
    await page.goto("chrome://extensions");
    await this.reinstall(async () => {
      await page.evaluate(async (extensionId) => {
        await chrome.developerPrivate.updateProfileConfiguration({ inDeveloperMode: true });
        await chrome.developerPrivate.updateExtensionConfiguration({
          extensionId,
          incognitoAccess: true,
        });
      }, this.extensionId);
    });
    await this.chrome(() => chrome.history.deleteAll());
  }

  /** Opens a tab for each title or URL in turn, so that the last is current. Gives their ids. */
  async openTabs(pages, properties = {}) {
    const ids = [];
    for (const page of pages) {
      const url = /^\w+:\S/.test(page) ? page : this.site.page(page);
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
    const url = /^\w+:\S/.test(first) ? first : this.site.page(first);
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

  focusOn(title) {
    return until(`“${title}” to have the keyboard`, async () =>
      (await this.desktop.focusedTitle()).startsWith(title),
    );
  }

  /** Visits the pages in one tab, which then goes without a trace among the recently closed. */
  async visit(pages) {
    const tab = await this.browser.newPage();
    const urls = pages.map((page) => (/^\w+:\S/.test(page) ? page : this.site.page(page)));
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
    return (await this.browser.waitForTarget((target) => target.url() === url)).page();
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
    const hasKeyboard = async () =>
      prompt.page.evaluate(() => document.hasFocus() && document.activeElement.tagName === "INPUT");
    // Until the page has loaded, asking it anything fails.
    await until("the prompt to have the keyboard", () => hasKeyboard().catch(() => false));
    return prompt.settled();
  }

  async floating(shortcut = "alt+x") {
    await this.desktop.key(shortcut);
    return this.promptShown();
  }

  async toolbar() {
    await this.desktop.key("alt+shift+k");
    return this.promptShown("");
  }

  /**
   * Presses Allow in the permission dialog that `ask` opens. The button is disabled at first, and
   * nothing tells when that ends: Space then denies, and this asks again more slowly.
   */
  async grant(page, permission, ask = () => this.desktop.key("Return")) {
    let delay = 0.4;
    await until("the permission", async () => {
      delay *= 2;
      await ask();
      await until("the dialog", () => page.evaluate(() => !document.hasFocus()));
      await this.desktop.xdotool("sleep", delay, "key", "Tab", "space");
      await until("the dialog to close", () => page.evaluate(() => document.hasFocus()));
      const granted = () =>
        this.chrome((wanted) => chrome.permissions.contains(wanted), permission);
      return until("the answer", granted, 1000).catch(() => false);
    });
  }

  /** Waits until the floating prompt has closed and put everything back. */
  async closed() {
    await until("the prompt to close", () => this.promptTargets("?floating").length === 0);
    await until("the tidying up", () =>
      this.chrome(async () => !(await chrome.storage.session.get("floating")).floating?.data),
    );
  }
}
