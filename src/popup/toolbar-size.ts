/**
 * The size of the toolbar popup. The browser sizes it to the page's body. The prompt fills the popup
 * instead, since a zoomed one is given less room than the body asks for.
 */

import { TOOLBAR_HEIGHT } from "./geometry";

/** Asks for a popup that holds a list of this height and all that is around it. */
export function fitToolbarHeight(listHeight: number): void {
  const around = document.querySelectorAll<HTMLElement>("main > :not(.body)");
  const height = [...around].reduce((sum, { offsetHeight }) => sum + offsetHeight, listHeight);
  document.body.style.height = `${Math.min(height, TOOLBAR_HEIGHT)}px`;
}

/**
 * Keeps the prompt at the width that the popup ends up with. At every change of the page Chromium
 * tries several, and a prompt that followed them, or had a media query on them, would style and lay
 * out all its rows for each.
 */
export function holdToolbarWidth(): void {
  const hold = (): void =>
    document.documentElement.style.setProperty("--popup-width", `${innerWidth}px`);
  hold();
  window.addEventListener("resize", hold);
}
