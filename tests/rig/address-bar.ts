/** What Chromium's address bar is suggesting, as its debugging page chrome://omnibox reports it. */

import { until } from "./until";

const POPUP_URL = "chrome://omnibox-popup.top-chrome/";

/**
 * Selects the suggestion that is `index` rows below the first, with real keys. The popup gets its
 * rows a moment after the debugging page does, and Down before then keeps them from coming.
 */
export async function selectSuggestion(rig, index) {
  const popup = await (await rig.browser.waitForTarget((one) => one.url() === POPUP_URL)).asPage();
  const selections = () =>
    popup.$$eval(">>> cr-searchbox-match", (rows) => rows.map((row) => row.matches("[selected]")));
  await until("the suggestions to show", async () => (await selections()).length > index);
  for (let row = 1; row <= index; row++) {
    await rig.desktop.key("Down");
    await until(`suggestion ${row} to be selected`, async () => (await selections())[row]);
  }
}

/**
 * Opens the debugging page in a tab, and gives a function that waits until the address bar has
 * `count` rows for `input` and then gives their texts.
 */
export async function watchSuggestions(rig) {
  const page = await rig.browser.newPage();
  await page.goto("chrome://chrome-urls");
  await page.locator(">>> cr-button").click();
  await until("debugging pages to be enabled", () =>
    page.$eval(">>> cr-button", (button) => /disable/i.test(button.textContent)),
  );
  await page.goto("chrome://omnibox");
  // As a string, because Vitest rewrites `import()` in functions.
  await page.evaluate(`import("./omnibox_internals.mojom-webui.js").then((mojo) => {
    const router = new mojo.OmniboxPageCallbackRouter();
    router.handleNewAutocompleteResponse.addListener((_, response) => (globalThis.latest = response));
    globalThis.handler = mojo.OmniboxPageHandler.getRemote();
    handler.setClientPage(router.$.bindNewPipeAndPassRemote());
  })`);
  return (input, count) =>
    until(
      `${count} suggestions for “${input}”`,
      async () => {
        const {
          inputText,
          done,
          combinedResults = [],
        } = await page.evaluate(() => globalThis.latest ?? {});
        const rows = combinedResults.map(({ contents }) => contents);
        // Until it is done, the rows may be those of the last key, and new ones would reset the selection.
        return done && inputText?.endsWith(input) && rows.length >= count && rows;
      },
      15_000,
    );
}
