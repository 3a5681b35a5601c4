/** Which surface the shortcut opens, from the setting and from what is known of the desktop. */

export const SURFACE_SETTINGS = ["automatic", "floating", "overlay", "toolbar"] as const;

export type SurfaceSetting = (typeof SURFACE_SETTINGS)[number];
export type SurfaceName = Exclude<SurfaceSetting, "automatic">;

/**
 * Whether the window manager gave the floating window the position and size that were asked for.
 */
export type Placement = "unknown" | "as asked" | "misplaced";

export interface Bounds {
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
}

/** Title bars, borders and shadows account for a difference of up to this many pixels. */
const TOLERANCE = 100;

/**
 * Compares the floating window's actual bounds with those that were asked for. A tiling window
 * manager changes the size. Wayland reports the same position for every window, so the floating
 * window seems to be where its parent is. Any other difference in position proves nothing, because
 * every window manager may push a window back onto the screen.
 */
export function placementOf(asked: Bounds, actual: Bounds, parent: Bounds): Placement {
  const differs = (a: Bounds, b: Bounds, ...keys: (keyof Bounds)[]): boolean =>
    keys.some((key) => Math.abs(a[key] - b[key]) > TOLERANCE);
  if (differs(asked, actual, "width", "height")) return "misplaced";
  if (!differs(asked, parent, "left", "top")) return "unknown";
  if (!differs(asked, actual, "left", "top")) return "as asked";
  return differs(actual, parent, "left", "top") ? "unknown" : "misplaced";
}

/**
 * The surfaces to try, the best first. The floating window can always open, so it is always the
 * last.
 */
export function surfacesToTry(
  setting: SurfaceSetting,
  placement: Placement,
  isFullScreen: boolean,
  hasAllSites: boolean,
): SurfaceName[] {
  if (setting === "toolbar" || (setting === "floating" && isFullScreen))
    return ["toolbar", "floating"];
  if (setting === "floating") return ["floating"];
  if (isFullScreen || placement === "misplaced") return ["overlay", "toolbar", "floating"];
  // With access to all sites the overlay previews as well as the window does, and opens sooner.
  return setting === "overlay" || hasAllSites ? ["overlay", "floating"] : ["floating"];
}
