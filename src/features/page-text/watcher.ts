/**
 * The content script that runs in every page while page text is on. Once the page has been visible
 * for five seconds, the script sends its content to the worker, and does so again after changes.
 */

import { inSlices } from "../../match/work";
import type { PageReport, PageVerdict, Watched } from "./protocol";
import { hasSecretField, serialize } from "./serialize";

const TICK_MS = 1000;
const SHOWN_TICKS = 5;
/**
 * The interval between readings of a page that keeps changing doubles each time, up to this limit.
 */
const MAX_GAP_TICKS = 300;

/** Attributes are observed too, because changing one is enough to show or hide a log-in form. */
const CHANGES = {
  subtree: true,
  childList: true,
  characterData: true,
  attributeFilter: ["class", "style", "hidden", "open"],
};

interface PageWatcherRuntime {
  readonly id?: string;
  sendMessage(report: PageReport): Promise<PageVerdict | undefined>;
}

const scope = globalThis as unknown as Record<symbol, (() => void) | undefined> & {
  chrome: { runtime: PageWatcherRuntime };
};
const slot = Symbol.for("minibuffer.watcher");

let route = "";
let ticksLeft = SHOWN_TICKS;
let gap = SHOWN_TICKS;
let hasChanged = true;
/**
 * The markup that was last sent for this route. This is empty if the page was reported as
 * sensitive.
 */
let reported: string | undefined;

/**
 * The URL without its anchor. A fragment with a slash or `!`, as in `#/inbox`, is a route and not
 * an anchor, so it stays.
 */
function currentRoute(): string {
  return location.href.replace(/#[^/!]*$/, "");
}

async function report(): Promise<void> {
  const send = (more: Partial<PageReport>): Promise<PageVerdict | undefined> =>
    scope.chrome.runtime.sendMessage({
      type: "page-text",
      url: location.href,
      title: document.title,
      ...more,
    });
  const verdict = await send({});
  if (verdict === "off") stop();
  if (verdict !== "wanted") return;
  const began = currentRoute();
  const markup = await inSlices(serialize(document.body));
  const isSensitive = await inSlices(hasSecretField());
  const found = isSensitive ? "" : markup;
  if (currentRoute() !== began || found === reported) return;
  const isSameVisit = Boolean(reported);
  reported = found;
  await send(isSensitive ? { isSensitive } : { markup, isSameVisit });
}

function watchedAs(): Watched {
  if (reported === undefined) return "unread";
  return reported === "" ? "sensitive" : "read";
}

function tick(): void {
  if (!scope.chrome.runtime?.id) stop();
  if (currentRoute() !== route) {
    [route, ticksLeft, gap, hasChanged, reported] = [
      currentRoute(),
      SHOWN_TICKS,
      SHOWN_TICKS,
      true,
      undefined,
    ];
  }
  if (document.hidden || --ticksLeft >= 0 || !hasChanged || !document.body) return;
  [ticksLeft, gap, hasChanged] = [gap, Math.min(gap * 2, MAX_GAP_TICKS), false];
  observer.observe(document, CHANGES);
  // The message fails while the extension is being updated. The page is then read again later.
  report().catch(() => {
    [hasChanged, reported] = [true, undefined];
  });
}

/**
 * A feed removes posts as the user scrolls past them, so scrolling brings the next reading forward.
 */
function onScroll(): void {
  [ticksLeft, gap] = [Math.min(ticksLeft, SHOWN_TICKS), SHOWN_TICKS];
}

function stop(): void {
  removeEventListener("scroll", onScroll, true);
  clearInterval(timer);
  observer.disconnect();
}

const observer = new MutationObserver(() => {
  hasChanged = true;
  observer.disconnect();
});
const timer = setInterval(tick, TICK_MS);
addEventListener("scroll", onScroll, { capture: true, passive: true });
scope[slot]?.();
scope[slot] = stop;
Object.assign(globalThis, { [Symbol.for("minibuffer.watched")]: watchedAs });
tick();
