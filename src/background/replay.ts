/** A popup sends its request again to a new worker. The old one may have carried it out. */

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

export async function isFresh({ id }: Request): Promise<boolean> {
  if (id === (await begun.read())) return false;
  await begun.set(id ?? null);
  return true;
}
