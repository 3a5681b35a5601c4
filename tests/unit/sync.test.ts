import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { DEFAULTS } from "../../src/settings/schema";
import { settingsOf, withChanges } from "../../src/settings/sync/items";
import { Device, Network } from "./sync-devices";

const DAY = 86_400_000;
const fixture = (path) => JSON.parse(readFileSync(`tests/formats/${path}.json`, "utf8"));
const released = fixture("1/settings-file").settings;
const sites = (count, tag = "site") => Array.from({ length: count }, (_, n) => `${tag}-${n}.test`);
const search = (name, key = "k") => ({ name, key, template: "https://a.test/?q=%s" });

/** A network, and two devices that both have these settings. */
async function twoDevices(settings = {}) {
  const network = new Network();
  const [a, b] = [new Device(network), new Device(network)];
  await a.change(settings);
  await network.settle();
  return { network, a, b };
}

test("two devices that each hide a site and a source while offline keep all of them hidden", async () => {
  const { network, a, b } = await twoDevices();
  await a.change({ exclusions: ["a.test"], sources: { tabs: { hidden: true } } });
  await b.change({ exclusions: ["b.test"], sources: { closed: { hidden: true } } });
  await network.settle();
  for (const { values } of [a, b])
    expect(values).toMatchObject({
      exclusions: ["a.test", "b.test"],
      sources: { tabs: { hidden: true }, closed: { hidden: true } },
    });
});

test("in any order of delivery and with any clocks, devices agree and the latest change of an entry wins", async () => {
  const skews = fc.array(fc.constantFrom(0, 0, 40, -5000, DAY, -400 * DAY), {
    minLength: 2,
    maxLength: 3,
  });
  const step = fc.record({
    kind: fc.constantFrom("toggle", "toggle", "reverse", "theme", "send", "receive", "connect"),
    device: fc.nat(5),
    pick: fc.nat(1000),
  });
  const steps = fc.array(step, { maxLength: 50, size: "max" });
  await fc.assert(
    fc.asyncProperty(skews, steps, async (clocks, script) => {
      const network = new Network();
      const devices = clocks.map((skew) => new Device(network, skew));
      const made = [];
      for (const { kind, device: index, pick } of script) {
        const device = devices[index % devices.length];
        const one = (all) => (all.length > 0 ? [all[pick % all.length]] : []);
        const { exclusions } = device.values;
        if (kind === "toggle") {
          const [site] = one(sites(3));
          const isHidden = !exclusions.includes(site);
          const others = exclusions.filter((other) => other !== site);
          const before = device.state.items;
          await device.change({ exclusions: isHidden ? [...others, site] : others });
          const [, { time }] = Object.entries(device.state.items).find(
            ([key, item]) => key.includes("/") && item.time !== before[key]?.time,
          );
          made.push({ site, isHidden, time });
        } else if (kind === "reverse") await device.change({ exclusions: exclusions.toReversed() });
        else if (kind === "theme") await device.change({ theme: one(["paper", "fjord"])[0] });
        else if (kind === "send") network.send(device, one([...device.area.unsent]));
        else if (kind === "receive") await network.receive(device, one(network.incoming(device)));
        else await network.settle([device]);
      }
      await network.settle();
      const { values } = devices[0];
      for (const device of [...devices, new Device(network)]) {
        await network.receive(device);
        expect(device.values).toEqual(values);
      }
      for (const [site, changes] of Map.groupBy(made, (change) => change.site)) {
        const latest = Math.max(...changes.map(({ time }) => time));
        const winners = changes.filter(({ time }) => time === latest);
        expect(winners.map(({ isHidden }) => isHidden)).toContain(values.exclusions.includes(site));
      }
    }),
    { numRuns: 100 },
  );
});

test("a list reads back in the order in which it was saved, whatever the clock does", () => {
  const saves = fc.array(fc.tuple(fc.shuffledSubarray(sites(6)), fc.nat(5)));
  fc.assert(
    fc.property(saves, (all) => {
      let items = {};
      for (const [exclusions, now] of all) {
        items = withChanges(items, settingsOf(items), { exclusions }, now);
        expect(settingsOf(items).exclusions).toEqual(exclusions);
      }
    }),
  );
});

test("a reordering, an addition, an edit and a removal made offline all count", async () => {
  const [x, y, z, w] = [..."xyzw"].map((name) => search(name));
  const { network, a, b } = await twoDevices({ siteSearches: [x, y, z] });
  await b.change({ siteSearches: [x, z] });
  await a.change({ siteSearches: [z, y, x] });
  await b.change({ siteSearches: [x, z, w] });
  await b.change({ siteSearches: [x, z, search("w", "new")] });
  await network.settle();
  for (const { values } of [a, b]) expect(values.siteSearches).toEqual([z, x, search("w", "new")]);
});

test("a removed site leaves sync, and stays removed after its tombstone has made room", async () => {
  const { network, a, b: away } = await twoDevices({ exclusions: ["gone.test"] });
  await a.change({ exclusions: [] });
  for (const tag of ["first", "second", "third"]) {
    await a.change({ exclusions: sites(300, tag) });
    expect(a.overflowing).toEqual([]);
  }
  await network.settle([a]);
  expect(JSON.stringify(network.server)).not.toMatch(/gone|first|second/);
  await network.settle();
  for (const { values } of [a, away]) expect(values.exclusions).toEqual(sites(300, "third"));
});

test.for([
  ["too many entries", { exclusions: sites(2000) }],
  ["too many bytes", { exclusions: sites(100, "<案".repeat(200)) }],
  [
    "too large an entry",
    { ownSources: [{ name: "A", key: "a", bases: ["tabs"], query: "", globs: sites(900) }] },
  ],
])("with %s a device keeps all, names the field, and syncs the rest", async ([, large]) => {
  const { network, a, b } = await twoDevices({ theme: "fjord" });
  const [field] = Object.keys(large);
  await a.change(large);
  await network.settle();
  await b.change({ theme: "paper" });
  await network.settle();
  expect(a.values).toMatchObject({ ...large, theme: "paper" });
  expect(a.overflowing).toEqual([field]);
  await a.change({ grouping: false });
  await network.settle();
  expect(b.values.grouping).toBe(false);
  await a.change({ [field]: [] });
  await network.settle();
  expect([a.overflowing, b.values[field]]).toEqual([[], []]);
});

test("a change is one write, and a refused write is made again", async () => {
  const { network, a, b } = await twoDevices();
  a.area.set = () => Promise.reject(new Error("MAX_WRITE_OPERATIONS_PER_MINUTE"));
  await expect(a.change(released)).rejects.toThrow();
  delete a.area.set;
  await a.sync();
  await network.settle();
  expect(b.values).toEqual({ ...DEFAULTS, ...released });
  expect([a.area.writes, b.area.writes]).toEqual([1, 0]);
});

test("page text's settings neither leave a device nor arrive", async () => {
  const own = { rememberText: true, textLimit: 7, textExclusions: ["bank.test"] };
  const { network, a, b } = await twoDevices(own);
  expect(network.server).toEqual({});
  network.server.rememberText = { version: 2, time: 1, value: true };
  await network.settle();
  expect(a.values).toMatchObject(own);
  expect(b.values).toEqual(DEFAULTS);
});

test("sync that was cleared stays empty until the next change, and other devices keep their settings", async () => {
  const { network, a, b } = await twoDevices({ theme: "paper", exclusions: ["a.test"] });
  await a.area.remove(Object.keys(a.area.items));
  a.state = { items: {}, pending: false };
  network.send(a);
  for (const key of network.incoming(b)) await network.receive(b, [key]);
  await network.settle();
  expect([network.server, a.values.theme, b.values.theme]).toEqual([{}, "system", "paper"]);
});

test("a device whose storage is replaced on signing in sends its settings again", async () => {
  const { network, a } = await twoDevices({ exclusions: ["a.test"] });
  const joining = new Device(network);
  await joining.change({ exclusions: ["b.test"] });
  joining.area.unsent.clear();
  await network.settle();
  for (const { values } of [a, joining]) expect(values.exclusions).toEqual(["a.test", "b.test"]);
});

test("an invalid item costs only itself, and a newer version is not written over", async () => {
  const { network, a } = await twoDevices({ keys: { next: ["F2"] }, exclusions: ["a.test"] });
  const { values } = a;
  for (const key of ["theme", "keys/later", "exclusions/x", "exclusions", "window/width", "later"])
    network.server[key] = { version: 2, time: 1, value: { later: 7 } };
  await network.settle();
  expect(a.values).toEqual(values);
  a.area.items.theme = { version: 3 };
  await expect(a.change({ theme: "fjord" })).rejects.toThrow(/newer Minibuffer/);
  expect([a.area.items.theme, a.values.theme]).toEqual([{ version: 3 }, "fjord"]);
});

test.for([
  [1, released],
  [2, { theme: "fjord", grouping: false, order: ["later", "tabs"] }],
])("what format %i left locally and in sync is read once", async ([format, expected]) => {
  const network = new Network();
  const [device, added] = [new Device(network), new Device(network)];
  network.server = fixture(`${format}/sync`);
  device.area.items = fixture(`${format}/sync`);
  await device.upgradeFrom(fixture(`${format}/local`).settings);
  await network.settle([device]);
  expect(Object.keys(network.server).filter((key) => key.startsWith("settings"))).toEqual([]);
  await network.settle();
  for (const { values } of [device, added]) expect(values).toEqual({ ...DEFAULTS, ...expected });
});

test.for([
  ["no change of the window", 1, { position: "bottom", width: 1280, height: 400 }, 860],
  ["a change of its position", 1, { position: "top", width: 1280, height: 400 }, 860],
  ["a change of its height", 2, { position: "bottom", width: 1280, height: 300 }, 860],
  ["a width", 1, { position: "top", width: 1000, height: 400 }, 1000],
  ["a width, dated", 2, { position: "bottom", width: 1000, height: 400 }, 1000],
  ["a width that was set back to 1280", 2, { position: "bottom", width: 1280, height: 400 }, 1280],
])("only a chosen width outlasts an update: %s", async ([, version, window, width]) => {
  const device = new Device(new Network());
  const dated = { state: { entries: { window: { time: 5, value: window } } } };
  await device.upgradeFrom({ version, data: version === 1 ? { values: { window } } : dated });
  expect(device.values.window).toEqual({ ...window, width });
});

test("an earlier release's documents wait for all their parts, and undo no later change", async () => {
  const { network, a } = await twoDevices();
  const { settings, ...parts } = fixture("1/sync");
  Object.assign(network.server, parts);
  await network.settle();
  expect([network.server, a.values]).toEqual([parts, DEFAULTS]);
  network.server.settings = settings;
  await network.settle();
  expect(a.values).toMatchObject(released);

  const changes = { exclusions: [], theme: "ember" };
  await a.change(changes);
  Object.assign(network.server, fixture("1/sync"));
  const entries = { exclusions: { time: network.time + DAY, value: ["secret.test"] } };
  await new Device(network).upgradeFrom({ version: 2, data: { state: { entries } } });
  await network.settle();
  for (const { values } of network.devices) expect(values).toMatchObject(changes);
});

test("an update keeps a change that never reached sync, the later order, and page text as it was", async () => {
  const network = new Network();
  const [first, second, third] = [0, 0, 0].map(() => new Device(network));
  first.area.items = fixture("1/sync");
  await first.upgradeFrom({ version: 1, data: { values: { theme: "system" }, ahead: ["theme"] } });
  const upgrade = (device, entries) =>
    device.upgradeFrom({ version: 2, data: { state: { entries } } });
  for (const [time, order] of [
    [5, ["tabs", "bookmarks"]],
    [6, ["bookmarks", "tabs"]],
    [7, ["tabs", "bookmarks"]],
  ]) {
    await upgrade(second, { order: { time, value: order } });
    await network.settle();
    expect(first.values.order).toEqual(order);
  }
  await upgrade(third, { rememberText: { time: 9, value: true } });
  await network.settle();
  expect(network.devices.map(({ values }) => [values.theme, values.rememberText])).toEqual([
    ["system", false],
    ["system", false],
    ["system", true],
  ]);
});

test("the current formats open whole, and are still written the same", async () => {
  const { local, sync } = fixture("6/settings");
  const { network, a } = await twoDevices(released);
  await a.change({ exclusions: ["secret.test"], rememberText: true });
  await network.settle();
  expect({ state: a.state, sync: network.server }).toEqual({ state: local.data.state, sync });
  expect(settingsOf(local.data.state.items)).toEqual(a.values);
});

test("a removal from a list that is over the quota reaches the other device", async () => {
  const { network, a, b } = await twoDevices({ exclusions: sites(600) });
  const removed = b.values.exclusions.slice(0, 40);
  for (const site of removed)
    await a.change({ exclusions: a.values.exclusions.filter((one) => one !== site) });
  await network.settle();
  expect(b.values.exclusions.filter((site) => removed.includes(site))).toEqual([]);
  await a.change({ theme: "paper" });
  await network.settle();
  expect(b.values.theme).toBe("paper");
});
