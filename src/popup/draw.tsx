import { render } from "preact";
import { keymap } from "../platform/keys";
import { showTheme } from "../platform/preferences";
import { App, type Props } from "./app";
import { earlyKeys } from "./early-keys";
import { selectedRow } from "./model/state";

/**
 * Draws the prompt, and returns whether it did: a first screen stays until there are rows or a message
 * to replace it. A selected theme is previewed on the prompt itself.
 */
export function draw(props: Props): boolean {
  const { view, message } = props.state;
  const selected = selectedRow(props.state);
  const takeEarlyKeys = earlyKeys();
  if (takeEarlyKeys && !view && !message) return false;
  showTheme(selected?.category === "theme" ? selected.id : undefined);
  render(<App {...props} />, document.body);
  for (const stroke of keymap.strokesOf(takeEarlyKeys?.() ?? [])) props.minibuffer.press(stroke);
  return true;
}
