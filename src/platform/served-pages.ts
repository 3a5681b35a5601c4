/** Lets the worker answer for the extension's own pages. Firefox has no such event. */

import { isFirefox } from "./browser";

interface FetchEvent extends Event {
  readonly request: Request;
  respondWith(response: Promise<Response>): void;
}

interface InstallEvent extends Event {
  addRoutes(routes: readonly object[]): Promise<void>;
  waitUntil(work: Promise<unknown>): void;
}

export const CAN_SERVE_PAGES = !isFirefox;

/** Call this as the worker starts. A page for which `respond` returns nothing comes from its file. */
export function servePages(respond: (url: string) => Promise<Response> | undefined): void {
  if (!CAN_SERVE_PAGES) return;
  self.addEventListener("install", (event) => {
    const install = event as InstallEvent;
    // Scripts, styles and icons would otherwise each wait for the worker.
    const routes = [{ condition: { not: { requestMode: "navigate" } }, source: "network" }];
    install.waitUntil(install.addRoutes(routes));
  });
  self.addEventListener("fetch", (event) => {
    const fetching = event as FetchEvent;
    const response = respond(fetching.request.url);
    if (response) fetching.respondWith(response);
  });
}
