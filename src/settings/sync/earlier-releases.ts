/**
 * Turns the settings that releases 0.1.0 to 0.3.0 stored, locally and in sync, into items.
 *
 * Those releases stored each list whole, so they cannot tell an entry that one device removed from
 * an entry that another device added. The lists are therefore joined, and no hidden page is listed
 * again.
 */

import * as v from "valibot";
import { isEqual, isObject, type JsonObject } from "../json";
import { DEFAULTS } from "../schema";
import { latestOf, type SyncItems, withChanges } from "./items";

/** Makes an earlier release's times negative, so that any change made since the update wins. */
const BACKDATING_MS = 1e13;
const EARLIER_WINDOW = { position: "bottom", width: 1280, height: 400 };
/** Release 0.1.0 stored every field. A field at these defaults counts as never set. */
const FIRST_DEFAULTS: JsonObject = { ...DEFAULTS, surface: "floating", window: EARLIER_WINDOW };

const VALUES = v.custom<JsonObject>(isObject);
const DATED_FIELDS = v.record(
  v.string(),
  v.object({ time: v.number(), value: v.optional(v.unknown()) }),
);

type DatedFields = v.InferOutput<typeof DATED_FIELDS>;

/**
 * The earlier releases stored `window` whole, so a change of its position or height also stored
 * their default width. Such a width was never chosen, and gives way to today's default. If nothing
 * else differs, the width may be what the user set, and it is kept.
 */
function withChosenWidth(window: unknown): unknown {
  const isIncidental =
    isObject(window) && window.width === EARLIER_WINDOW.width && !isEqual(window, EARLIER_WINDOW);
  return isIncidental ? { ...window, width: DEFAULTS.window.width } : window;
}

function itemsOf(fields: DatedFields): SyncItems {
  const known = Object.entries(fields).filter(([field]) => Object.hasOwn(DEFAULTS, field));
  return known.reduce<SyncItems>((items, [field, { time, value }]) => {
    const current = field === "window" ? withChosenWidth(value) : value;
    return withChanges(items, {}, { [field]: current }, time - BACKDATING_MS);
  }, {});
}

/** Gives one time to all the fields that release 0.1.0 had changed from their defaults. */
function dated(values: JsonObject, time: number): DatedFields {
  const changed = Object.entries(values).filter(
    ([field, value]) => !isEqual(value, FIRST_DEFAULTS[field]),
  );
  return Object.fromEntries(changed.map(([field, value]) => [field, { time, value }]));
}

/** `ahead` names the fields whose changes had not reached sync. */
const LOCAL_1 = v.object({ values: VALUES, ahead: v.optional(v.array(v.string()), []) });
const LOCAL_2 = v.object({ state: v.object({ entries: DATED_FIELDS }) });

/**
 * The migrations of the local value `settings`. Release 0.1.0 wrote version 1, and the next two
 * wrote 2.
 */
export const LOCAL_MIGRATIONS = {
  1(data: unknown): unknown {
    const { values, ahead } = v.parse(LOCAL_1, data);
    const unsent = ahead.map((field) => [field, { time: Date.now(), value: values[field] }]);
    return { state: { entries: { ...dated(values, 0), ...Object.fromEntries(unsent) } } };
  },
  2(data: unknown): unknown {
    return { state: { items: itemsOf(v.parse(LOCAL_2, data).state.entries), pending: true } };
  },
};

const HEAD = v.object({ version: v.literal(1), time: v.number(), parts: v.number() });
const PART = v.object({ time: v.number(), text: v.string() });
const LEDGER = v.object({ fields: DATED_FIELDS });

/**
 * A document in sync is JSON in Base64, cut into the items `NAME.0`, `NAME.1` and so on. Returns
 * undefined if the document is missing or damaged, or if some parts have yet to arrive.
 */
function readDocument(stored: JsonObject, name: string): unknown {
  const head = stored[name];
  if (!v.is(HEAD, head)) return undefined;
  let base64 = "";
  for (let n = 0; n < head.parts; n++) {
    const part = stored[`${name}.${n}`];
    if (!v.is(PART, part) || part.time !== head.time) return undefined;
    base64 += part.text;
  }
  try {
    const bytes = Uint8Array.from(atob(base64), (char) => char.charCodeAt(0));
    return JSON.parse(new TextDecoder().decode(bytes));
  } catch (error) {
    if (error instanceof SyntaxError || error instanceof DOMException) return undefined;
    throw error;
  }
}

/**
 * Reads the two documents of the earlier releases. `settings` has the fields of 0.1.0, undated.
 * `settings-ledger`, from 0.2.0 on, dates every field, and omits a long value that `settings` has.
 * `keys` are the sync items that have been read and can be deleted.
 */
export function readEarlierSync(stored: JsonObject): { items: SyncItems; keys: string[] } {
  const keys = Object.keys(stored).filter((key) => /^settings(-ledger)?(\.\d+)?$/.test(key));
  const copy = readDocument(stored, "settings");
  const ledger = readDocument(stored, "settings-ledger");
  const hasLedger = keys.some((key) => key.startsWith("settings-ledger"));
  if (!isObject(copy) || (hasLedger && !v.is(LEDGER, ledger))) return { items: {}, keys: [] };
  const fields = Object.entries(v.is(LEDGER, ledger) ? ledger.fields : {}).map(
    ([field, { time, value = copy[field] }]) => [field, { time, value }],
  );
  // The time 1 puts the copy after the local values of 0.1.0, and before every dated change.
  return { items: latestOf(itemsOf(dated(copy, 1)), itemsOf(Object.fromEntries(fields))), keys };
}
