import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { SETTINGS } from "../../src/settings/schema";
import { toLegacy } from "../../src/settings/sync/legacy-schema";
import { Device, LATER_SETTINGS, Network, ReleasedDevice } from "./sync-devices";

const DAY = 86_400_000;
const patterns = (count, tag = "site") =>
  Array.from({ length: count }, (_, n) => `${tag}-${n}.test/${"x".repeat(300)}`);

const CHANGES = [
  ...["system", "paper", "fjord"].map((value) => ["theme", value]),
  ...[true, false].map((value) => ["grouping", value]),
  ...[true, false].map((value) => ["affixesAtEnd", value]),
  // The last takes two items, so writes differ in their keys.
  ...[[], ["a.test"], patterns(1), patterns(20)].map((value) => ["exclusions", value]),
];
const LATER_CHANGES = [
  ["laterField", 1],
  ["laterField", 2],
  ["surface", "hologram"],
  ["surface", "automatic"],
  ["keys", { later: ["F3"], next: ["F2"] }],
  ["sources", { later: { hidden: true } }],
];

const skews = fc.array(fc.constantFrom(0, 0, 40, -5000, DAY, -400 * DAY), {
  minLength: 2,
  maxLength: 3,
});
const steps = fc.array(
  fc.record({
    kind: fc.constantFrom("change", "change", "send", "receive", "send all", "receive all"),
    device: fc.nat(5),
    pick: fc.nat(1000),
    pause: fc.constantFrom(1, 1, 300, 30_000),
  }),
  { maxLength: 50, size: "max" },
);

/** Runs the steps. A device is offline for as long as no step sends or receives for it. */
async function play(network, script, change) {
  for (const { kind, device: index, pick, pause } of script) {
    const device = network.devices[index % network.devices.length];
    const one = (keys) => (keys.length > 0 ? [keys[pick % keys.length]] : []);
    network.time += pause;
    if (kind === "change") {
      const changes = device.schema === LATER_SETTINGS ? [...CHANGES, ...LATER_CHANGES] : CHANGES;
      await change(device, ...changes[pick % changes.length]);
    } else if (kind === "send") network.send(device, one([...device.area.unsent]));
    else if (kind === "receive") await network.receive(device, one(network.incoming(device)));
    else if (kind === "send all") network.send(device);
    else await network.receive(device);
  }
  await network.settle();
}

function devicesWith(network, clocks) {
  return clocks.map((skew, at) => new Device(network, at === 0 ? LATER_SETTINGS : SETTINGS, skew));
}

test("for each field the latest change wins, in any order of delivery and with any clocks", async () => {
  await fc.assert(
    fc.asyncProperty(skews, steps, async (clocks, script) => {
      const network = new Network();
      const [later, ...others] = devicesWith(network, clocks);
      const made = [];
      await play(network, script, (device, field, value) => {
        // A change is as late as its clock says, and later than the one that it replaces.
        const time = Math.max(device.now, (device.state.entries[field]?.time ?? 0) + 1);
        made.push({ field, value, time });
        return device.change({ [field]: value });
      });
      for (const [field] of [...CHANGES, ...LATER_CHANGES]) {
        const changes = made.filter((change) => change.field === field);
        const latest = Math.max(...changes.map(({ time }) => time));
        const winners = changes.filter(({ time }) => time === latest).map(({ value }) => value);
        if (winners.length > 0) expect(winners).toContainEqual(later.values[field]);
      }
      for (const other of others) expect(other.state.entries).toEqual(later.state.entries);
    }),
    { numRuns: 150 },
  );
});

test("a released device, however stale its copy, and newer ones lose none of each other's changes", async () => {
  await fc.assert(
    fc.asyncProperty(skews, steps, fc.nat(3), async ([skew, ...clocks], script, share) => {
      const network = new Network();
      const devices = devicesWith(network, clocks);
      const released = new ReleasedDevice(network, skew);
      const releasedFields = ["theme", "grouping", "exclusions"].toSpliced(share, 1);
      const expected = {};
      await play(network, script, async (device, field, value) => {
        if (device !== (releasedFields.includes(field) ? released : devices[0])) return;
        if (JSON.stringify(device.values[field]) === JSON.stringify(value)) return;
        expected[field] = value;
        await device.change({ [field]: value });
        if (device !== released) return;
        // The released device never writes a change again, so its write has to reach the others.
        for (const other of devices) network.send(other);
        network.send(released);
        await network.settle(devices);
        await network.receive(released);
      });
      expect(devices[0].values).toMatchObject(expected);
      for (const device of devices) expect(toLegacy(device.values)).toEqual(released.values);
    }),
    { numRuns: 150 },
  );
});

test("with a released device changing any field at any moment, all agree and nothing newer is lost", async () => {
  await fc.assert(
    fc.asyncProperty(skews, steps, async ([skew, ...clocks], script) => {
      const network = new Network();
      const devices = devicesWith(network, clocks);
      const released = new ReleasedDevice(network, skew);
      const expected = {};
      await play(network, script, (device, field, value) => {
        if (LATER_CHANGES.some(([name]) => name === field)) expected[field] = value;
        return device.change({ [field]: value });
      });
      expect(devices[0].values).toMatchObject(expected);
      for (const device of devices) expect(toLegacy(device.values)).toEqual(released.values);
    }),
    { numRuns: 150 },
  );
});

test.for([
  ["a released device", (network) => new ReleasedDevice(network)],
  ["today's build", (network) => new Device(network)],
])("%s edits a field and keeps the parts of it that it does not know", async ([, make]) => {
  const network = new Network();
  const [later, older] = [new Device(network, LATER_SETTINGS), make(network)];
  await later.change({ surface: "hologram", laterField: 7, keys: { later: ["F3"], next: ["F2"] } });
  await later.change({ sources: { later: { hidden: true } } });
  await network.settle();
  expect(older.values.keys).toEqual({ next: ["F2"] });
  await older.change({
    keys: { last: ["F4"] },
    sources: { ...older.values.sources, tabs: { enabled: false } },
  });
  await network.settle();
  expect(later.values).toMatchObject({ surface: "hologram", laterField: 7 });
  expect(later.values.keys).toEqual({ later: ["F3"], last: ["F4"] });
  expect(later.values.sources).toEqual({ later: { hidden: true }, tabs: { enabled: false } });
});

test("the key of an intent that a released device lacks does not stop its syncing", async () => {
  const network = new Network();
  const [device, released] = [new Device(network), new ReleasedDevice(network)];
  await device.change({ keys: { "mark-down": ["F3"], next: ["F2"] } });
  await network.settle();
  expect(released.values.keys).toEqual({ next: ["F2"] });
  await released.change({ keys: { last: ["F4"] } });
  await network.settle();
  expect(device.values.keys).toEqual({ "mark-down": ["F3"], last: ["F4"] });
});

test("a released device can put a field back as it was, and gets no write in answer", async () => {
  const network = new Network();
  const [today, released] = [new Device(network), new ReleasedDevice(network)];
  await today.change({ theme: "paper" });
  await network.settle();
  for (const theme of ["system", "paper"]) {
    await released.change({ theme });
    await network.settle();
    expect(today.values.theme).toBe(theme);
  }
  expect(today.area.writes).toBe(1);
});

test("a device that upgrades while offline sends its own change, and not its stale fields", async () => {
  const network = new Network();
  const [today, released] = [new Device(network), new ReleasedDevice(network)];
  await released.change({ theme: "fjord" });
  await network.settle();
  await today.change({ theme: "paper" });
  await network.settle([today]);
  await released.change({ grouping: false });
  const upgraded = await released.upgrade();
  await network.settle();
  for (const { values } of [today, upgraded])
    expect(values).toMatchObject({ theme: "paper", grouping: false });
});

test("70 KB of settings fit in sync, after any number of changes", async () => {
  const network = new Network();
  const devices = [new Device(network), new Device(network), new ReleasedDevice(network)];
  const { settings } = JSON.parse(readFileSync("tests/formats/1/settings-file.json", "utf8"));
  for (let n = 0; n < 40; n++) await devices[0].change(settings);
  const exclusions = patterns(222);
  await devices[0].change({ exclusions });
  expect(JSON.stringify(devices[0].values).length).toBeGreaterThan(70_000);
  await network.settle();
  for (const { values } of devices) expect(values).toMatchObject({ ...settings, exclusions });
});

test("sync that was cleared stays empty, and the other devices keep their settings", async () => {
  const network = new Network();
  const [cleared, other] = [new Device(network), new Device(network)];
  await other.change({ theme: "paper" });
  await network.settle();
  await cleared.area.remove(Object.keys(cleared.area.items));
  cleared.state = new Device(new Network()).state;
  await network.settle();
  expect([network.server, cleared.values.theme, other.values.theme]).toEqual([
    {},
    "system",
    "paper",
  ]);
});

test.each([true, false])(
  "clearing a released device resets no newer one (online meanwhile: %s)",
  async (isOnline) => {
    const network = new Network();
    const [first, released] = [new ReleasedDevice(network), new ReleasedDevice(network)];
    await first.change({ theme: "fjord" });
    await network.settle();
    const upgraded = await first.upgrade();
    await upgraded.change({ releaseToGo: true });
    await network.settle();
    await released.area.remove(Object.keys(released.area.items));
    Object.assign(released, { values: toLegacy({}), time: 0 });
    await network.settle(isOnline ? network.devices : [released]);
    await released.change({ grouping: false });
    network.send(released);
    await network.receive(upgraded, network.incoming(upgraded).reverse());
    await network.settle();
    for (const { values } of network.devices)
      expect(values).toMatchObject({ theme: "fjord", grouping: false });
  },
);

test("a new device keeps a long list whose latest change was overwritten by a released device", async () => {
  const network = new Network();
  const [away, released] = [new Device(network), new ReleasedDevice(network)];
  await away.change({ exclusions: patterns(2) });
  await network.settle();
  await away.change({ exclusions: patterns(3) });
  network.send(away);
  await released.change({ theme: "paper" });
  network.send(released);
  const added = new Device(network);
  await network.settle([released, added]);
  for (const { values } of [released, added]) expect(values.exclusions).toEqual(patterns(2));
  await network.settle();
  for (const { values } of network.devices) expect(values.exclusions).toEqual(patterns(3));
});

test("a change on a released device counts after it has cleared everything", async () => {
  const network = new Network();
  const [today, released] = [new Device(network), new ReleasedDevice(network)];
  await today.change({ theme: "fjord" });
  await network.settle();
  await released.area.remove(Object.keys(released.area.items));
  Object.assign(released, { values: toLegacy({}), time: 0 });
  await network.settle();
  await released.change({ theme: "paper" });
  await network.settle();
  for (const { values } of network.devices) expect(values.theme).toBe("paper");
});

test("two devices that first sync after their upgrades keep the settings of both", async () => {
  const network = new Network();
  const [first, second] = [new ReleasedDevice(network), new ReleasedDevice(network)];
  await first.change({ exclusions: ["a.test"] });
  network.time += 1000;
  await second.change({ grouping: false });
  const [, upgraded] = [await first.upgrade(), await second.upgrade()];
  await upgraded.change({ releaseToGo: true });
  await network.settle();
  for (const { values } of network.devices)
    expect(values).toMatchObject({ exclusions: ["a.test"], grouping: false, releaseToGo: true });
});

test("a change that the released build could not send outlasts the upgrade", async () => {
  await fc.assert(
    fc.asyncProperty(fc.domain(), async (site) => {
      const network = new Network();
      const [full, released] = [new ReleasedDevice(network), new ReleasedDevice(network)];
      await full.change({ exclusions: ["a.test"] });
      await network.settle();
      full.area.set = () => Promise.reject(new Error("quota"));
      await expect(full.change({ exclusions: ["a.test", site] })).rejects.toThrow("quota");
      await expect(full.upgrade()).rejects.toThrow("quota");
      const upgraded = network.devices.at(-1);
      network.time += 1000;
      await released.change({ theme: "paper" });
      network.send(released);
      await expect(network.receive(upgraded)).rejects.toThrow("quota");
      delete upgraded.area.set;
      await network.settle();
      expect(upgraded.values).toMatchObject({ exclusions: ["a.test", site], theme: "paper" });
    }),
    { numRuns: 20 },
  );
});

test("a ledger of a newer version is not written over", async () => {
  const device = new Device(new Network());
  await device.change({ theme: "paper" });
  device.area.items["settings-ledger"].version = 2;
  await expect(device.change({ theme: "fjord" })).rejects.toThrow(/newer Minibuffer/);
  expect([device.area.writes, device.values.theme]).toEqual([1, "fjord"]);
});
