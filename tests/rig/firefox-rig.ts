/** The same rig in Firefox, whose background page cannot be driven: an empty page of the extension stands in. */

import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { FIREFOX_ORIGIN, launchFirefox, OFFLINE_PREFS, pageAt } from "../../scripts/firefox.js";
import { GECKO_ID } from "../../scripts/firefox-manifest.js";
import { OVERLAY_PATH, POPUP_PATH, Rig, WELCOME_PATH } from "./rig";
import { LONG_TIMEOUT, until } from "./until";
import { maximiseFirefox } from "./unwatched";

export class FirefoxRig extends Rig {
  override readonly linesKey = "alt+l";
  private inside;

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
      prefs: { ...OFFLINE_PREFS, ...options.prefs },
    });
    this.inside = await pageAt(this.browser, this.url(WELCOME_PATH), LONG_TIMEOUT);
    await this.inside.evaluate(
      (url) => void setTimeout(() => location.replace(url)),
      this.url(`${POPUP_PATH}?rig`),
    );
    await pageAt(this.browser, this.url(`${POPUP_PATH}?rig`), LONG_TIMEOUT);
  }

  override url(path) {
    return FIREFOX_ORIGIN + path;
  }

  override async worker() {
    return this.inside;
  }

  /** One browser serves many tests, so this first removes what the last one left. */
  override async startWith(pages) {
    const old = (await this.tabs()).map(({ id }) => id);
    const { windowId } = await this.chrome(() => chrome.tabs.getCurrent());
    const ids = await this.openTabs(pages, { windowId });
    await this.chrome(
      async (tabIds, id) => {
        await chrome.tabs.remove(tabIds);
        await chrome.windows.update(id, { focused: true });
      },
      old,
      windowId,
    );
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

  override async configure(patch) {
    const { error } = await this.chrome(
      (argument) => chrome.runtime.sendMessage({ method: "change", argument }),
      patch,
    );
    if (error) throw new Error(error);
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
