import type { Database } from "@sqlite.org/sqlite-wasm";
import { type DateComponent, isWithin } from "../../match/dates";
import { pageKey } from "../../match/page-key";

/** The ids of the stored pages that all the dates keep, the newest first. */
export function idsDated(database: Database, dates: readonly DateComponent[]): number[] {
  const rows = database.selectArrays("select id, url, time from pages order by id desc");
  return (rows as [number, string, number][])
    .filter(([, url, time]) =>
      dates.every(
        (date) =>
          (isWithin(date, time) || date.visited?.has(pageKey(url)) === true) !== date.negated,
      ),
    )
    .map(([id]) => id);
}
