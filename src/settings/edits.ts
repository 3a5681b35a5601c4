/** An edit of the settings, which may reach them after something else has changed them. */

import { isEqual, isObject } from "./json";
import type { Settings } from "./schema";
import { identityOf } from "./unknown-parts";

export interface Edit {
  /** The edited fields, as the user saw them. */
  readonly seen: Partial<Settings>;
  readonly edited: Partial<Settings>;
}

function mergeLists(current: unknown[], seen: unknown[], edited: unknown[]): unknown[] {
  const [now, before, after] = [current, seen, edited].map(
    (items) => new Map(items.map((item) => [identityOf(item), item])),
  );
  const shared = (one: typeof now, other: typeof now): string[] =>
    [...one.keys()].filter((id) => other.has(id));
  const isReordered = !isEqual(shared(before, after), shared(after, before));
  const [leading, other] = (isReordered ? [after, now] : [now, after]).map((one) => [
    ...one.keys(),
  ]);
  const order = [...leading];
  for (const [at, id] of other.entries())
    if (!order.includes(id)) order.splice(order.indexOf(other[at - 1]) + 1, 0, id);
  return order
    .map((id) => merge(now.get(id), before.get(id), after.get(id)))
    .filter((item) => item !== undefined);
}

/** A three-way merge, in which `edited` wins a conflict. Undefined stands for a part that is absent. */
function merge(current: unknown, seen: unknown, edited: unknown): unknown {
  if (isEqual(seen, edited)) return current;
  if (isEqual(seen, current) || isEqual(edited, current)) return edited;
  if (Array.isArray(current) && Array.isArray(seen) && Array.isArray(edited))
    return mergeLists(current, seen, edited);
  if (!isObject(current) || !isObject(edited)) return edited;
  const before = isObject(seen) ? seen : {};
  return Object.fromEntries(
    Object.keys({ ...current, ...edited })
      .map((key) => [key, merge(current[key], before[key], edited[key])])
      .filter(([, part]) => part !== undefined),
  );
}

/** The edited fields of `current`, with only what the user changed in them replaced. */
export function patchOf(current: Settings, { seen, edited }: Edit): Partial<Settings> {
  const fields = Object.keys(edited) as (keyof Settings)[];
  return Object.fromEntries(
    fields.map((field) => [field, merge(current[field], seen[field], edited[field])]),
  );
}
