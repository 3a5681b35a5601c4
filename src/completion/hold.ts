/**
 * Switching tabs as Alt+Tab switches windows: hold the shortcut's modifier, press its key again to
 * move down, and release the modifier to go to the row. The browser reports the shortcut to the
 * worker and the modifier to the page, so the steps may arrive out of order. If the user releases
 * the modifier before any page listens for keys, the release is never reported.
 */

import { isModifier, type KeyPress } from "./chords";

/** The commands whose shortcut can be held to cycle through the tabs. */
export const CYCLING_COMMANDS = ["open", "tabs"];

/**
 * `pressed` and `released` are the modifier going down and up. `held` is any sign that the modifier
 * is still down. `cycle` is the shortcut pressed again.
 */
export type HoldStep = "pressed" | "held" | "released" | "cycle";

export interface Hold {
  /** How often the shortcut was pressed since the modifier went down. */
  readonly presses: number;
  readonly modifier: "unknown" | "down" | "up";
}

/** The shortcut that opened the prompt counts as the first press. */
export const INITIAL_HOLD: Hold = { presses: 1, modifier: "unknown" };

/**
 * Presses of the shortcut may still be on their way from the worker for this long after the
 * release.
 */
const LATE_PRESS_MS = 60;
/**
 * If there is no sign of the modifier for this long, the user released it before any page listened
 * for keys.
 */
const UNSEEN_RELEASE_MS = 1000;

export function holdStepOf(press: KeyPress, isUp: boolean): HoldStep | undefined {
  const flags = { Alt: press.altKey, Control: press.ctrlKey, Meta: press.metaKey };
  // Firefox on Linux sometimes leaves a modifier's flag set in that key's own `keyup`.
  const isDown = Object.entries(flags).some(([key, isSet]) => isSet && key !== press.key);
  const isHeldKey = isModifier(press.key) && press.key !== "Shift";
  if (!isUp) return isHeldKey && !press.repeat ? "pressed" : undefined;
  return isDown ? "held" : "released";
}

export function holdAfter(hold: Hold, step: HoldStep): Hold {
  if (step === "pressed") return { presses: 0, modifier: "down" };
  if (step === "cycle") return { ...hold, presses: hold.presses + 1 };
  return { ...hold, modifier: step === "held" ? "down" : "up" };
}

/**
 * How long to wait for another step before going to the selected row. Undefined means that the
 * prompt stays open.
 */
export function acceptDelay({ presses, modifier }: Hold): number | undefined {
  if (presses < 2 || modifier === "down") return undefined;
  return modifier === "up" ? LATE_PRESS_MS : UNSEEN_RELEASE_MS;
}
