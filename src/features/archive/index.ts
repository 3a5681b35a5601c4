/**
 * The archive: if the user turns it on, visited pages are kept after the browser has expired them.
 */

import type { Feature } from "../feature";
import { archive } from "./archive";
import { catchUp, forget, startFollowing } from "./follow";
import { keepHistoryHint } from "./hint";
import { archiveSource } from "./source";
import { amendState } from "./state";

export { archive } from "./archive";

export const feature: Feature = {
  sources: [archiveSource, keepHistoryHint],
  data: {
    forget,
    visitedOn: (site) => archive.urlsOn(site),
    kept: { name: "The archive", usage: () => archive.usage(), clear: () => archive.deleteAll() },
  },
  hooks: { start: startFollowing },
  calls: {
    "archive.catchUp": catchUp,
    "archive.deleteSpan": (from, to) => archive.deleteSpan(from, to),
    "archive.release": () => archive.release(),
    "archive.dismissLoss": () => amendState({ lost: undefined }),
    "archive.list": (range) => archive.list(range),
  },
};
