/** Which surface the shortcut opens, from the setting and from what is known of the desktop. */

export const SURFACE_SETTINGS = ["automatic", "floating", "overlay", "toolbar"] as const;

export type SurfaceSetting = (typeof SURFACE_SETTINGS)[number];
export type SurfaceName = Exclude<SurfaceSetting, "automatic">;

/** What the desktop did with the floating window. */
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
 * Judges a desktop by the bounds that it gave the floating window. A tiling one changes the size.
 * Wayland reports every window at the screen's corner. Any desktop may push a window back onto the
 * screen, so a position that differs in another way proves nothing.
 */
export function placementOf(asked: Bounds, actual: Bounds, parent: Bounds): Placement {
  const differs = (a: Bounds, b: Bounds, ...keys: (keyof Bounds)[]): boolean =>
    keys.some((key) => Math.abs(a[key] - b[key]) > TOLERANCE);
  if (differs(asked, actual, "width", "height")) return "misplaced";
  if (!differs(asked, parent, "left", "top")) return "unknown";
  if (!differs(asked, actual, "left", "top")) return "as asked";
  return differs(actual, parent, "left", "top") ? "unknown" : "misplaced";
}

/** The surfaces to try, the best first. The floating window can always open, so none follows it. */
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
