/** Chromium with the built extension, in a profile of its own. */

import { randomUUID } from "node:crypto";
import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { EXTENSION, launchChromium, OFFLINE } from "../../scripts/chromium.js";
import { BrowserEnd } from "./browser-end";
import type { Desktop } from "./desktop";
import { copyTemplate } from "./new-profile";
import { Site } from "./site";
import { until, withLongTimeout } from "./until";

export const WELCOME_PATH = "/src/options/welcome.html";

/** Each loads a part of the address bar ahead of its use. Together they nearly double the CPU time of a short test. */
const BAR_PRELOADS = [
  "WebUIOmniboxPopup",
  "WebUIOmniboxAimPopup",
  "WebUIOmniboxFullPopup",
  "AimEnabled",
  "PreloadTopChromeWebUI",
];

/** Drawing the tab strip's animations in software takes about a sixth of a test's CPU time. */
const NO_ANIMATIONS = ["--force-prefers-reduced-motion", "--animation-duration-scale=0"];

export async function stopWorker(
  browser,
  worker,
  target = browser.targets().find((one) => one.url() === worker.url()),
) {
  const { client } = worker;
  const connection = client.connection();
  const { targetId } = (await client.send("Target.getTargetInfo")).targetInfo;
  // Puppeteer's `close` detaches last. A worker woken in between keeps its target, and a dead handle.
  await client.detach();
  // A worker that is only just starting may miss the request.
  await until("the worker to stop", async () => {
    await connection.send("Target.closeTarget", { targetId });
    return until("its target to go", () => !browser.targets().includes(target), 3000).catch(
      () => false,
    );
  });
}

export class Chromium {
  browser;
  extensionId;
  end?: BrowserEnd;
  /** Whether more than one test uses this browser. */
  isShared = false;
  /** What the worker or a prompt threw without catching. */
  readonly errors = [];
  private attached;
  private readonly otherExtensions = [];
  /** Puppeteer goes on listing the worker of an extension that was reloaded. */
  private readonly retired = new WeakSet();

  constructor(
    public site: Site,
    readonly desktop: Desktop,
    readonly profile: string,
    readonly options,
  ) {}

  /**
   * Headless without a `desktop`. A `profile` that is given is left in place. Otherwise the profile
   * is a copy of `template`, or empty if there is none.
   */
  static async start(options = {}) {
    const profile = options.profile ?? mkdtempSync(join(tmpdir(), "minibuffer-"));
    if (options.template) copyTemplate(options.template, profile, options.extension ?? EXTENSION);
    const rig = new this(await Site.start(), options.desktop, profile, options);
    try {
      await rig.launch();
    } catch (error) {
      await rig.stop();
      throw error;
    }
    return rig;
  }

  /** Whether the address bar has all its parts, as it has on a desktop unless `wholeBar` is false. */
  get hasWholeBar() {
    return Boolean(this.desktop) && this.options.wholeBar !== false;
  }

  async launch(args = []) {
    if (this.isShared) throw new Error('A test that restarts its browser needs the tag "fresh".');
    const { desktop, profile, options } = this;
    const welcomed = existsSync(join(profile, "Default/Local Extension Settings"));
    const isFirstLaunch = !welcomed || Boolean(options.template && !this.browser);
    this.attached = undefined;
    const { browser } = await launchChromium({
      headless: !desktop,
      env: desktop && { ...desktop.env, ...desktop.browserEnv },
      userDataDir: profile,
      timeout: 120_000,
      extension: null,
      // Puppeteer would otherwise have the browser report every request of every page.
      networkEnabled: false,
      issuesEnabled: false,
      disabledFeatures: this.hasWholeBar ? [] : BAR_PRELOADS,
      args: [
        ...OFFLINE,
        "--disable-gpu",
        "--disable-audio-output",
        ...(this.hasWholeBar ? [] : NO_ANIMATIONS),
        ...(desktop?.browserArgs ?? []),
        ...(options.args ?? []),
        ...args,
      ],
    });
    this.browser = browser;
    this.end = new BrowserEnd(browser);
    this.extensionId = await this.install();
    await withLongTimeout(async () => {
      await this.worker();
      if (!welcomed && !options.welcome) await this.closeWelcome();
      if (desktop) await until("a window with the keyboard", () => desktop.focusedTitle());
      if (desktop && isFirstLaunch) await this.maximise();
    });
  }

  install() {
    return this.browser.installExtension(this.options.extension ?? EXTENSION);
  }

  /** With `--start-maximized`, every later window would open maximised too. */
  async maximise() {
    const isMaximised = async () => (await chrome.windows.getLastFocused()).state === "maximized";
    await this.chrome(async () =>
      chrome.windows.update((await chrome.windows.getLastFocused()).id, { state: "maximized" }),
    );
    if (this.desktop.kind === "openbox")
      await until("the window to be maximised", () => this.chrome(isMaximised));
  }

  /** Deleting its page from history also takes it off the recently closed. */
  async closeWelcome() {
    const url = this.url(WELCOME_PATH);
    const [{ id }] = await until("the welcome page", async () => {
      const tabs = (await this.chrome(() => chrome.tabs.query({}))).filter(
        (tab) => tab.url === url,
      );
      return tabs.length > 0 && tabs;
    });
    await this.chrome((tabId) => chrome.tabs.remove(tabId), id);
    await until("the welcome page to be forgotten", () =>
      this.chrome(async (own) => {
        await chrome.history.deleteUrl({ url: own });
        return (await chrome.sessions.getRecentlyClosed()).every(({ tab }) => tab?.url !== own);
      }, url),
    );
  }

  async stop() {
    await this.browser?.close();
    this.site.stop();
    if (!this.options.profile)
      rmSync(this.profile, { recursive: true, force: true, maxRetries: 5 });
    await this.end?.check();
  }

  /** Resets what the extension's APIs cannot reach, such as the HTTP server and other extensions. */
  async resetOutside() {
    this.site.stop();
    this.site = await Site.start();
    await this.desktop?.centerPointer();
    for (const id of this.otherExtensions.splice(0)) await this.browser.uninstallExtension(id);
    await this.resetThroughDebugger();
  }

  protected async resetThroughDebugger() {
    // The extension can open a private window, and then cannot see or close it.
    const tabs = () => this.browser.targets().filter((target) => target.type() === "page");
    await until("the tabs that the extension cannot see to close", () => tabs().length === 1);
    await this.browser.defaultBrowserContext().clearPermissionOverrides();
    await this.browser.defaultBrowserContext().setDownloadBehavior({ policy: "default" });
  }

  /** Installs the unpacked extension in `folder` beside ours, until the next reset. */
  async installOther(folder) {
    this.otherExtensions.push(await this.browser.installExtension(folder));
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
        (target) =>
          target.type() === "service_worker" &&
          !this.retired.has(target) &&
          target.url().startsWith(this.url("/")),
      );
  }

  async worker() {
    this.attached ??= (async () => {
      // A target may be that of a worker on its way out, so each try looks for one afresh.
      const worker = await until("the worker", async () => {
        const found = await this.workerTarget()
          ?.worker()
          .catch(() => undefined);
        const ready = found?.evaluate(() => globalThis.chrome?.commands?.onCommand.hasListeners());
        return (await ready?.catch(() => false)) && found;
      });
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

  /**
   * Gives `use` a page of the extension that has `chrome` but runs no script. The page is in no tab,
   * so the extension does not see it, and it works while the worker is stopped.
   */
  async withHelperPage(use) {
    const url = this.url(`/manifest.json?${randomUUID()}`);
    const session = await this.browser.target().createCDPSession();
    try {
      await session.send("Target.createTarget", { url, hidden: true, background: true });
      const page = await (await this.browser.waitForTarget((one) => one.url() === url)).asPage();
      const hasApis = () => page.evaluate(() => Boolean(globalThis.chrome?.tabs));
      // Until the page has loaded, asking it anything may fail.
      await until("the helper page", () => hasApis().catch(() => false));
      return await use(page);
    } finally {
      // A hidden page closes with the session that opened it.
      await session.detach();
    }
  }

  isWorkerRunning() {
    return Boolean(this.workerTarget());
  }

  /** As the browser does after thirty idle seconds. Only an event or a prompt wakes it again. */
  async stopWorker() {
    const worker = await this.worker();
    const target = this.workerTarget();
    this.attached = undefined;
    await stopWorker(this.browser, worker, target);
  }

  /** As an update does, this stops the worker, closes its pages and empties session storage. */
  async reinstall(how = () => this.install()) {
    this.retired.add(this.workerTarget());
    await how();
    this.attached = undefined;
    // A worker that is stopped while it installs is never started again.
    await until("the new worker to be active", () =>
      this.chrome(() => serviceWorker.state === "activated"),
    );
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
}
