/**
 * The two documents in sync, which are written together: the copy that release 0.1.0 shares, and
 * the ledger, which it never touches. The ledger has each field's time and all that the copy cannot hold.
 */

import * as v from "valibot";
import { canonical, hashOf, isEqual, isObject } from "../json";
import { migrate, type Versioning } from "../migrations";
import { type Entries, type Entry, valuesOf } from "./entries";
import { type Copy, type Digest, latestDigests } from "./legacy-copy";
import { toLegacy } from "./legacy-schema";

export interface SyncDocument {
  readonly version: number;
  readonly time: number;
  readonly data: unknown;
}

export interface Documents {
  readonly copy?: SyncDocument;
  readonly ledger?: SyncDocument;
}

export interface Contents {
  readonly copy?: Copy;
  readonly entries: Entries;
  readonly digests: readonly Digest[];
}

/** Release 0.1.0 refuses any other version. */
const COPY_FORMAT: Versioning = { version: 1 };
/** A new setting or value needs no new version, which would stop earlier releases from syncing. */
const LEDGER_FORMAT: Versioning = { version: 1, migrations: {} };

/** A longer value that is in the copy is not repeated in the ledger, to save quota. */
const MAX_REPEATED_LENGTH = 200;
const SHARED_DIGESTS = 16;

export const ENTRY = v.object({ time: v.number(), value: v.unknown() });
export const DIGESTS = v.array(v.object({ time: v.number(), hashes: v.string() }));

const LEDGER = v.object({
  fields: v.record(v.string(), v.union([v.object({ time: v.number(), hash: v.string() }), ENTRY])),
  digests: DIGESTS,
});

/** Returns a document's migrated data, or undefined if the document is missing or damaged. */
function dataOf(document: SyncDocument | undefined, format: Versioning): unknown {
  const migrated = document && migrate(format, document.version, document.data);
  if (migrated?.status === "newer") throw new Error("Another device has a newer Minibuffer.");
  return migrated?.status === "current" ? migrated.data : undefined;
}

/** Throws if a document has a newer version, so that nothing is written over it. */
export function readDocuments(documents: Documents): Contents {
  const values = dataOf(documents.copy, COPY_FORMAT);
  const copy =
    documents.copy && isObject(values) ? { time: documents.copy.time, values } : undefined;
  const ledger = v.safeParse(LEDGER, dataOf(documents.ledger, LEDGER_FORMAT));
  if (!ledger.success) return { copy, entries: {}, digests: [] };
  const entries = Object.entries(ledger.output.fields).flatMap(
    ([field, entry]): [string, Entry][] => {
      if (!("hash" in entry)) return [[field, entry]];
      const value = copy?.values[field];
      // If release 0.1.0 has replaced the value in the copy, that one counts, as older than any other.
      const time = hashOf(value) === entry.hash ? entry.time : -1;
      return value === undefined ? [] : [[field, { time, value }]];
    },
  );
  return { copy, entries: Object.fromEntries(entries), digests: ledger.output.digests };
}

export function writeDocuments(
  entries: Entries,
  digests: readonly Digest[],
  time: number,
): Required<Documents> {
  const legacy = toLegacy(valuesOf(entries));
  const fields = Object.entries(entries).map(([field, entry]) =>
    canonical(entry.value).length > MAX_REPEATED_LENGTH && isEqual(entry.value, legacy[field])
      ? [field, { time: entry.time, hash: hashOf(entry.value) }]
      : [field, entry],
  );
  const data = {
    fields: Object.fromEntries(fields),
    digests: latestDigests(digests, SHARED_DIGESTS),
  };
  return {
    copy: { version: COPY_FORMAT.version, time, data: legacy },
    ledger: { version: LEDGER_FORMAT.version, time, data },
  };
}
