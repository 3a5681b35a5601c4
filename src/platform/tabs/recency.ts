/** The order of recent tabs, joined to the extension's storage. */

import * as v from "valibot";
import { browser } from "../browser";
import { ChangeEmitter } from "../cached-query";
import { Stored } from "../stored";
import { type Changes, StoredMap } from "../stored-map";
import { asOpenTab } from "./open-tabs";
import { RecencyOrder, type TabUse, type Use } from "./recency-order";

/** The most uses kept on disk: enough for large windows that are closed before a restart and come back. */
const MAX_SAVED = 5000;

const USE = v.object({ time: v.number(), page: v.optional(v.number()) });

const open = new StoredMap<TabUse>(
  new Stored<readonly TabUse[]>({ area: "session", key: "recency", isPreloaded: true, empty: [] }),
  new Stored<Changes<TabUse>>({
    area: "session",
    key: "recency-changes",
    isPreloaded: true,
    empty: {},
  }),
  ({ tabId }) => String(tabId),
);

const saved = new StoredMap<Use>(
  new Stored<readonly Use[]>({
    area: "local",
    key: "recency",
    isPreloaded: true,
    version: 1,
    schema: v.array(USE),
    empty: [],
  }),
  new Stored<Changes<Use>>({
    area: "local",
    key: "recency-changes",
    isPreloaded: true,
    version: 1,
    schema: v.record(v.string(), v.nullable(USE)),
    empty: {},
  }),
  ({ time, page }) => `${time}:${page}`,
  (uses) => uses.sort((a, b) => b.time - a.time).slice(0, MAX_SAVED),
);

export const recencyChanges = new ChangeEmitter();

export const recency = new RecencyOrder({
  open,
  saved,
  allTabs: async () => (await browser.tabs.query({})).map(asOpenTab),
  now: Date.now,
  changed: () => recencyChanges.emit(),
});
