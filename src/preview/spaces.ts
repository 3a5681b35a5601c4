/**
 * On macOS a full-screen window has a Space of its own, and focusing a window slides to its Space.
 */

import type { System } from "../completion/chords";

interface WindowState {
  readonly id?: number;
  readonly state?: string;
}

/**
 * Returns the ids of the windows that cannot be shown without sliding away from the origin's Space.
 */
export function windowsInOtherSpaces(
  system: System,
  windows: readonly WindowState[],
  originId: number,
): number[] {
  if (system !== "mac") return [];
  const isFullScreen = ({ state }: WindowState): boolean => state === "fullscreen";
  const isOriginAlone = windows.some((window) => window.id === originId && isFullScreen(window));
  return windows
    .filter((window) => window.id !== originId && (isOriginAlone || isFullScreen(window)))
    .map(({ id = -1 }) => id);
}
