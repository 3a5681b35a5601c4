import { inSlices } from "../match/work";
import type { Feed } from "./feed";
import type { Matches } from "./listing";
import { type Merged, merge } from "./merge";
import type { Supply } from "./source";

/** The rows of one group, ready to be searched. */
export interface Shelf extends Merged, Omit<Matches, "ranking" | "matcher"> {}

/** Merging is done once for each state of the sources, and no keystroke interrupts it. */
export class Shelves {
  private known?: { supplies: readonly Supply[]; merged: Promise<Merged[]> };

  get isEmpty(): boolean {
    return this.known === undefined;
  }

  async of(feeds: readonly Feed[]): Promise<Shelf[]> {
    const states = feeds.map(({ source, supply, failed }) => ({ source, supply, failed }));
    const supplies = states.map(({ supply }) => supply);
    const same = (old: readonly Supply[]): boolean =>
      old.length === supplies.length && old.every((one, n) => one === supplies[n]);
    if (!this.known || !same(this.known.supplies)) {
      const stocks = states.map(({ source, supply }) => ({
        pages: source.pages,
        tables: supply.tables,
      }));
      this.known = { supplies, merged: inSlices(merge(stocks)) };
    }
    return (await this.known.merged).flatMap((merged, n): Shelf[] => {
      const { source, supply, failed } = states[n];
      const sections = supply.sections?.map((section, at) => {
        const tables = [supply.tables[at]];
        return { source, section, note: section.note, listed: tables, searched: tables };
      });
      return sections ?? [{ ...merged, source, note: supply.note, failed }];
    });
  }
}
