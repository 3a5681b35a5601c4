/**
 * Commands that replace the address bar and the browser's menu: new tabs and windows, the browser's
 * own pages, and editing an address.
 */

import { goToPage, goToTab, openHere, openNewTab } from "../../actions/navigation";
import { newWindow } from "../../actions/new-window";
import { isOnePage, type Page } from "../../actions/page";
import type { Action } from "../../completion/category";
import type { Command } from "../../completion/command";
import { DONE, MAIN_PROMPT, type Outcome, refuse } from "../../completion/outcome";
import type { Phrases } from "../../completion/phrases";
import { isEditable, parentOf } from "../../match/typed-url";
import { isFirefox, type Windows } from "../../platform/browser";
import { tabPreview } from "../../preview/tab-preview";
import type { Feature } from "../feature";

/**
 * Makes a command that opens one of the browser's own pages. Firefox does not let extensions open
 * those. Browsers based on Chromium redirect `chrome:` to their own scheme.
 */
function ownPage(page: string, title: string, phrases: Phrases, path = `${page}/`): Command {
  const url = `chrome://${path}`;
  return {
    name: `browser-${page}`,
    title,
    description: url,
    phrases,
    enabled: () => !isFirefox,
    effect: "harmless",
    run: (context) => goToPage({ url }, context).then(() => DONE),
  };
}

async function openWindow(incognito: boolean): Promise<Outcome> {
  // `windows.create` returns nothing for a private window that the extension may not access.
  const opened: Windows.Window | null = await newWindow({ incognito });
  const tabId = opened?.tabs?.[0]?.id;
  await (tabId === undefined ? tabPreview.setLandingTab(undefined) : goToTab(tabId));
  return DONE;
}

const editAddress: Action<Page> = {
  name: "edit-address",
  title: "Edit the address",
  phrases: "edit/change url/link/address",
  icon: "cursor",
  group: "Open",
  effect: "harmless",
  applies: (pages) => isOnePage(pages) && isEditable(pages[0].url),
  run: ([{ url }]) => ({ kind: "prompt", ref: MAIN_PROMPT, input: url }),
};

export const feature: Feature = {
  actions: { page: [editAddress] },
  commands: [
    {
      name: "new-tab",
      title: "New tab",
      description: "In this window",
      phrases: "open/create/add new? tab, blank/empty tab",
      effect: "harmless",
      run: (context) => openNewTab(context).then(() => DONE),
    },
    {
      name: "new-window",
      title: "New window",
      description: "A private one, from a private window",
      phrases: "open/create new? window, another window",
      effect: "harmless",
      run: ({ origin }) => openWindow(origin.incognito),
    },
    {
      name: "new-private-window",
      title: "New private window",
      description: "Also called incognito",
      phrases:
        "incognito/inprivate, ~private, new? private/incognito/inprivate/anonymous window/tab/mode/browsing, new incognito, browse privately, go private",
      effect: "harmless",
      run: () => openWindow(true),
    },
    {
      name: "go-up",
      title: "Go up one level",
      description: "To this address without its query, or else without its last part",
      phrases: "parent page/folder/directory/url, up one? level",
      effect: "harmless",
      run(context) {
        const url = parentOf(context.origin.url);
        return url
          ? openHere(url, context).then(() => DONE)
          : refuse("This is the top of the site.");
      },
    },
    ownPage(
      "settings",
      "Open the browser’s settings",
      "browser/chrome settings/preferences/options",
    ),
    ownPage(
      "extensions",
      "Open the browser’s extensions",
      "browser/chrome? extensions/addons/plugins, add ons",
    ),
    ownPage("downloads", "Open the browser’s downloads", "downloads page/manager"),
    ownPage("history", "Open the browser’s history", "history page/manager, full history"),
    ownPage(
      "bookmarks",
      "Open the browser’s bookmarks",
      "bookmark manager/library, manage/organize/organise/import/export bookmarks",
    ),
    ownPage(
      "clear-data",
      "Clear the browser’s data",
      "clear/delete/erase/wipe/empty all? recent? browsing/browser? history/data/cache/cookies",
      "settings/clearBrowserData",
    ),
  ],
};
