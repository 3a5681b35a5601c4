/** Opens an ordinary browser window for a command. */

import { browser, isFirefox, type Windows } from "../platform/browser";
import { CLOSED } from "../platform/expected-errors";
import { report } from "../platform/problems";
import { tabPreview } from "../preview/tab-preview";

/** Returns the window that the open prompt came from, or another if that one has closed. */
async function windowUnderPrompt(): Promise<Windows.Window | undefined> {
  if (!(await tabPreview.isOpen())) return undefined;
  const windows = await browser.windows.getAll({ windowTypes: ["normal"] });
  return windows.find(({ id }) => id === tabPreview.originWindowId) ?? windows.at(-1);
}

/**
 * Does what `windows.create` does. Firefox gives a new window the size of the focused window, which
 * may be the floating prompt. So there, a window without a size gets that of the window under the
 * prompt.
 */
export async function newWindow(data: Windows.CreateCreateDataType): Promise<Windows.Window> {
  const model = isFirefox && data.width === undefined && (await windowUnderPrompt());
  if (!model) return browser.windows.create(data);
  const made = await browser.windows.create({ ...data, width: model.width, height: model.height });
  // `windows.create` returns nothing for a private window that the extension may not access.
  if (made && model.state === "maximized")
    await browser.windows
      .update(made.id ?? -1, { state: "maximized" })
      .catch(report("Could not maximise the window.", CLOSED));
  return made;
}
