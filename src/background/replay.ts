/** A popup sends its request again to a new worker. The old one may have carried it out. */

import type { Intent } from "../completion/keymap";
import type { Outcome } from "../completion/outcome";
import type { Request } from "../completion/protocol";
import { Stored, trusted } from "../platform/stored";

const begun = new Stored<string | null>({
  area: "session",
  key: "last-request",
  version: 1,
  schema: trusted(),
  empty: null,
});

export const INTERRUPTED: Outcome = {
  kind: "stay",
  failed: true,
  message:
    "The browser stopped the extension while it was doing that. The list shows what came of it.",
};

/** These change nothing, so they can be repeated, and need not wait for storage. */
const HARMLESS: readonly Intent[] = [
  "actions",
  "complete",
  "describe",
  "export",
  "help",
  "later-input",
  "mark-all",
  "search-inputs",
];

export async function isFresh({ id, intent }: Request, nested: boolean): Promise<boolean> {
  // Going somewhere twice does no harm either. In a nested prompt, Enter runs an action.
  if (HARMLESS.includes(intent) || (intent === "accept" && !nested)) return true;
  if (id === (await begun.read())) return false;
  await begun.set(id ?? null);
  return true;
}
