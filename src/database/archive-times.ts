/** The rules for the times of archived visits. The worker shares them with the engine. */

/** The latest time that a `Date` can hold. */
export const MAX_TIME = 8.64e15;

/**
 * Times that are closer than this are one visit, because browsers and exports differ in precision.
 */
export const SAME_VISIT_MS = 1000;

export function isSameTime(a: number, b: number): boolean {
  return Math.abs(a - b) < SAME_VISIT_MS;
}
