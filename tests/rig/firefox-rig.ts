/** The same rig in Firefox, whose background page cannot be driven: a page in a tab stands in. */

import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { FIREFOX_ORIGIN, launchFirefox, OFFLINE_PREFS, pageAt } from "../../scripts/firefox.js";
import { GECKO_ID } from "../../scripts/firefox-manifest.js";
import { Prompt } from "./prompt";
import { OVERLAY_PATH, POPUP_PATH, Rig, WELCOME_PATH } from "./rig";
import { LONG_TIMEOUT, until } from "./until";
import { maximiseFirefox } from "./unwatched";

class FirefoxPrompt extends Prompt {
  override press(...chords) {
    return super.press(...chords.map((chord) => chord.replace(/\bSpace$/, " ")));
  }

  /** Firefox's protocol inserts only one character at a time. */
  override insert(text) {
    return this.page.evaluate((all) => document.execCommand("insertText", false, all), text);
  }
}

export class FirefoxRig extends Rig {
  override readonly linesKey = "alt+l";
  private inside;
  private prompts = 0;

  override async launch() {
    const { desktop, profile, options } = this;
    const inPrivateWindows = { permissions: ["internal:privateBrowsingAllowed"], origins: [] };
    writeFileSync(
      join(profile, "extension-preferences.json"),
      JSON.stringify({ [GECKO_ID]: inPrivateWindows }),
    );
    maximiseFirefox(profile);
    this.browser = await launchFirefox({
      headless: false,
      env: desktop.env,
      userDataDir: profile,
      extension: options.extension,
      networkEnabled: false,
      prefs: { ...OFFLINE_PREFS, ...options.prefs },
    });
    this.inside = await pageAt(this.browser, this.url(WELCOME_PATH), LONG_TIMEOUT);
    const scriptless = this.url("/manifest.json");
    await this.inside.evaluate((url) => void setTimeout(() => location.replace(url)), scriptless);
    await pageAt(this.browser, scriptless, LONG_TIMEOUT);
    await this.chrome(async (url) => {
      // The rig's tab takes the prompt's URL, so that no prompt lists it.
      history.replaceState(null, "", url);
      const own = await chrome.tabs.getCurrent();
      const others = (await chrome.tabs.query({})).filter(({ id }) => id !== own.id);
      await chrome.tabs.remove(others.map(({ id }) => id));
    }, `${POPUP_PATH}?rig`);
  }

  override url(path) {
    return FIREFOX_ORIGIN + path;
  }

  override async worker() {
    return this.inside;
  }

  override withHelperPage(use) {
    return use(this.inside);
  }

  /** Runs `script` in Firefox's own window, with the extension's object there as its first argument. */
  private async inBrowserWindow(script, ...args) {
    const { connection } = this.browser;
    const tree = await connection.send("browsingContext.getTree", { "moz:scope": "chrome" });
    const extension = `WebExtensionPolicy.getByID("${GECKO_ID}").extension`;
    const { result } = await connection.send("script.evaluate", {
      expression: `(${script})(${extension}, ...${JSON.stringify(args)})`,
      target: { context: tree.result.contexts[0].context },
      awaitPromise: true,
    });
    if (result.type === "exception") throw new Error(result.exceptionDetails.text);
    return result.result.value;
  }

  protected override resetThroughDebugger() {
    return this.browser.defaultBrowserContext().clearPermissionOverrides();
  }

  override isWorkerRunning() {
    return this.inBrowserWindow((extension) => extension.backgroundState !== "stopped");
  }

  override stopWorker() {
    return this.inBrowserWindow((extension) =>
      extension.terminateBackground({
        disableResetIdleForTest: true,
        ignoreDevToolsAttached: true,
      }),
    );
  }

  /** Gives ("add") or takes ("remove") access to all sites, as the switch in about:addons does. */
  changeAllSites(how: "add" | "remove") {
    const change = (extension, method) =>
      ChromeUtils.importESModule(
        "resource://gre/modules/ExtensionPermissions.sys.mjs",
      ).ExtensionPermissions[method](
        extension.id,
        { permissions: [], origins: ["<all_urls>"] },
        extension,
      );
    return this.inBrowserWindow(change, how);
  }

  /** The rig's own tab stays open, as the first of its window. */
  override async startWith(pages) {
    const ids = await this.openTabs(pages);
    await this.focusOn((await this.showing())[0]);
    return ids;
  }

  override loaded(tabId) {
    return until("a tab to load", () =>
      this.chrome(async (id) => {
        const { status, url } = await chrome.tabs.get(id);
        return status === "complete" && url !== "about:blank";
      }, tabId),
    );
  }

  override async pageOf(tabId) {
    return pageAt(this.browser, (await this.chrome((id) => chrome.tabs.get(id), tabId)).url);
  }

  override watch(page) {
    return new FirefoxPrompt(super.watch(page).page);
  }

  /** The rig's own page has the prompt's URL too, so each prompt gets a URL of its own. */
  override async promptInTab() {
    const { windowId } = await this.chrome(() => chrome.tabs.getCurrent());
    const url = this.url(`${POPUP_PATH}?tab-${++this.prompts}`);
    const [id] = await this.openTabs([url], { windowId });
    return this.watch(await this.pageOf(id)).settled();
  }

  override async promptShown() {
    const prompt = this.watch(await pageAt(this.browser, this.url(`${POPUP_PATH}?floating`)));
    await until("the prompt to have the keyboard", () => prompt.takesKeys());
    return prompt.settled();
  }

  /** The selected row of the toolbar popup, if it is open and has the keyboard. */
  inToolbar() {
    return this.chrome(() => {
      const [{ document } = {}] = chrome.extension.getViews({ type: "popup" });
      return document?.hasFocus()
        ? document.querySelector("[aria-selected=true] .title")?.textContent
        : undefined;
    });
  }

  /** Firefox does not tell Puppeteer the URL of an extension's frame, so each frame is asked. */
  override async overlayFrames() {
    const frames = (await this.browser.pages()).flatMap((page) => page.mainFrame().childFrames());
    const paths = await Promise.all(
      frames.map((frame) => frame.evaluate(() => location.pathname).catch(() => "")),
    );
    return frames.filter((_, n) => paths[n] === OVERLAY_PATH);
  }

  override promptTargets() {
    return [];
  }
}
