/** The history index's upkeep, over a made-up history and a cache that is kept in memory. */

import { beforeEach, expect, test, vi } from "vitest";
import { historyIndex } from "../../src/features/history/history-index";
import { pageKey } from "../../src/match/page-key";
import { DAY } from "../../src/match/weights";

const world = vi.hoisted(() => ({ visits: {}, cache: undefined, saves: 0 }));

vi.mock("../../src/features/history/reader", () => {
  const visitedSince = async (time) =>
    Object.entries(world.visits)
      .map(([url, all]) => ({ url, title: url, visits: all.length, lastVisit: Math.max(...all) }))
      .filter(({ lastVisit }) => lastVisit >= time);
  return {
    visitedSince,
    visitTimesOf: async (url) => world.visits[url] ?? [],
    async *allVisited() {
      yield await visitedSince(0);
    },
  };
});

vi.mock("../../src/features/history/cache", () => ({
  loadCache: async () => world.cache,
  async saveCache(cache) {
    world.cache = cache;
    world.saves++;
  },
  clearCache: async () => undefined,
  invalidateCache: async () => undefined,
}));

const [OLD, TWICE] = ["http://a.test/old", "http://a.test/twice"];
const NOW = Date.now();
const isCached = (url) => world.cache.segments.some(({ keys }) => keys.includes(pageKey(url)));

/** Loads the index from the cache, as a new worker does. */
const restart = () => historyIndex.reset();

beforeEach(async () => {
  world.visits = { [OLD]: [NOW - 91 * DAY], [TWICE]: [NOW - 30 * DAY, NOW - DAY / 2] };
  world.cache = undefined;
  await restart();
});

test("an expired page leaves the cache at the comparison after a start, and not before", async () => {
  delete world.visits[OLD];
  await historyIndex.expire([OLD]);
  await restart();
  expect(isCached(OLD)).toBe(true);
  await historyIndex.compare(async () => undefined);
  expect([isCached(OLD), isCached(TWICE), world.cache.expired]).toEqual([false, true, []]);
});

test("a page whose last visit was deleted gets the time of the one before, also in the cache", async () => {
  const { saves } = world;
  await historyIndex.recheckLastVisits();
  expect(world.saves).toBe(saves);
  world.visits[TWICE].pop();
  await historyIndex.recheckLastVisits();
  await restart();
  expect(historyIndex.peek(pageKey(TWICE))).toMatchObject({ visits: 1, lastVisit: NOW - 30 * DAY });
});
