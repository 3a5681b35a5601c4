/** This timeout must be shorter than the time for which the page holds keys. */
const TIMEOUT_MS = 2000;

/**
 * Resolves once a paint has reached the screen, which is later than any `requestAnimationFrame`.
 * Until then Chromium drops the keys of a visible page. A hidden page is not painted, loses no key
 * when it is shown, and is not waited for.
 */
export function firstPaint(): Promise<unknown> {
  return new Promise((resolve) => {
    if (document.hidden) resolve(undefined);
    document.addEventListener("visibilitychange", resolve, { once: true });
    new PerformanceObserver(resolve).observe({ type: "paint", buffered: true });
    setTimeout(resolve, TIMEOUT_MS);
  });
}
