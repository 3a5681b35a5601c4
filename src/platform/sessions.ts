import { isFirefox, type Sessions } from "./browser";

/** In milliseconds. Chromium counts seconds. */
export function sessionTime({ lastModified }: Sessions.Session): number {
  return isFirefox ? lastModified : lastModified * 1000;
}
