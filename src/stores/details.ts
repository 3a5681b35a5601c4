import * as v from "valibot";
import { DETAILS, type Detail } from "../completion/category";
import { Stored } from "../platform/stored";

/** How much annotation each category gets, where the user has changed it. */
export const details = new Stored<Readonly<Record<string, Detail>>>({
  area: "local",
  key: "details",
  version: 1,
  schema: v.record(v.string(), v.picklist(DETAILS)),
  empty: {},
});

export async function cycleDetail(category: string): Promise<Detail> {
  const current = (await details.read())[category] ?? "rich";
  const next = DETAILS[(DETAILS.indexOf(current) + 1) % DETAILS.length];
  await details.update((all) => ({ ...all, [category]: next }));
  return next;
}
