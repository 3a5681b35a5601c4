/** Using settings from a later release: leaving out what a schema refuses, and putting it back after an edit. */

import * as v from "valibot";
import { canonical, isEqual, isObject, type JsonObject } from "./json";

/** Removes what is at `path`, or as far along it as exists. Undefined if that is `value` itself. */
function without(value: unknown, [key, ...rest]: readonly unknown[]): unknown {
  if (Array.isArray(value) && typeof key === "number" && key < value.length) {
    const inner = without(value[key], rest);
    return inner === undefined ? value.toSpliced(key, 1) : value.with(key, inner);
  }
  if (!isObject(value) || typeof key !== "string" || !Object.hasOwn(value, key)) return undefined;
  const { [key]: part, ...others } = value;
  const inner = without(part, rest);
  return inner === undefined ? others : { ...value, [key]: inner };
}

/** What `schema` accepts of `values`, with defaults for the rest. Every field needs a default. */
export function knownParts<T>(schema: v.GenericSchema<unknown, T>, values: JsonObject): T {
  let left: unknown = values;
  while (left !== undefined) {
    const result = v.safeParse(schema, left, { abortEarly: true });
    if (result.success) return result.output;
    left = without(left, result.issues[0].path?.map(({ key }) => key) ?? []);
  }
  return v.parse(schema, {});
}

/** The objects in a list of settings are told apart by their names. */
export function identityOf(item: unknown): string {
  return canonical(isObject(item) ? (item.name ?? item) : item);
}

function editList(whole: unknown[], seen: unknown[], edited: unknown[]): unknown[] {
  const byIdentity = (items: unknown[]): Map<string, unknown> =>
    new Map(items.map((item) => [identityOf(item), item]));
  const [wholeItems, seenItems, editedItems] = [whole, seen, edited].map(byIdentity);
  const result = edited.map((item) =>
    applyEdit(wholeItems.get(identityOf(item)), seenItems.get(identityOf(item)), item),
  );
  for (const [at, item] of whole.entries()) {
    const identity = identityOf(item);
    if (!seenItems.has(identity) && !editedItems.has(identity)) result.splice(at, 0, item);
  }
  return result;
}

/** Applies to `whole` an edit made by a release that saw only `seen` of it, keeping what it did not see. */
export function applyEdit(whole: unknown, seen: unknown, edited: unknown): unknown {
  if (whole === undefined) return edited;
  if (isEqual(seen, edited)) return whole;
  if (Array.isArray(whole) && Array.isArray(seen) && Array.isArray(edited))
    return editList(whole, seen, edited);
  if (!isObject(whole) || !isObject(seen) || !isObject(edited)) return edited;
  return Object.fromEntries([
    ...Object.entries(whole).filter(([key]) => !Object.hasOwn(seen, key)),
    ...Object.entries(edited).map(([key, part]) => [key, applyEdit(whole[key], seen[key], part)]),
  ]);
}
