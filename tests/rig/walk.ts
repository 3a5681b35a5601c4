/**
 * A random walk through the floating prompt while the browser changes under it, checked against a
 * model. Only the shortcut is a real key: one pressed just as a preview raises a window goes there.
 */

import fc from "fast-check";
import { expect } from "vitest";
import { until } from "./until";
import { World } from "./world";

/** Each step, and how likely it is while the prompt is open. */
const WEIGHTS = {
  move: 8,
  type: 6,
  erase: 3,
  preview: 2,
  peek: 1,
  remove: 2,
  undo: 2,
  disturb: 6,
  stopWorker: 1,
  cancel: 3,
  enter: 3,
};
const STEPS = Object.entries(WEIGHTS).flatMap(([name, weight]) => Array(weight).fill(name));
const MOVES = ["Down", "Down", "Down", "Up", "PageDown", "PageUp", "Alt+}", "Alt+>", "Ctrl+N"];
const TEXTS = ["a", "e", "o", "t ", "b ", "h ", "fig", "plum ", "!fig ", "~ae"];

export class Walk {
  readonly taken = {};
  /** The steps since the prompt last opened. */
  private readonly trail = [];
  private prompt;
  /** The browser as the prompt found it. */
  private before;
  /** The order that the next prompt must list the tabs in, where that is known. */
  private order;
  /** What undo would bring back, the latest last. */
  private readonly losses = [];

  private constructor(
    private readonly rig,
    private readonly world: World,
  ) {}

  static async start(rig, seed) {
    const dice = fc.sample(fc.noBias(fc.infiniteStream(fc.noBias(fc.nat()))), {
      seed,
      numRuns: 1,
    })[0];
    const world = new World(rig, (choices) => choices[dice.next().value % choices.length]);
    await world.furnish();
    return new Walk(rig, world);
  }

  async take(count) {
    for (let n = 0; n < count; n++) {
      const name = this.world.pick(
        this.prompt ? STEPS : ["open", "open", "open", "disturb", "wake"],
      );
      this.taken[name] = (this.taken[name] ?? 0) + 1;
      try {
        this.trail.push(`${n} ${name}`);
        this.trail.push((await this[name]()) ?? []);
        await this.world.check(Boolean(this.prompt));
        expect([this.rig.errors, this.prompt ? await this.prompt.message() : ""]).toEqual([
          [],
          expect.not.stringMatching(/Could not|failed|undefined|No tab/),
        ]);
      } catch (error) {
        error.message += `\nAfter: ${this.trail.flat().join(" | ")}`;
        throw error;
      }
    }
  }

  async open() {
    this.before = await this.world.look();
    return this.show();
  }

  async wake() {
    this.before = await this.world.look();
    await this.rig.stopWorker();
    return this.show();
  }

  private async show() {
    this.trail.splice(0, this.trail.length - 1);
    this.prompt = await this.rig.floating();
    const order = (await this.prompt.rows())
      .filter(({ source }) => source === "tabs")
      .map(({ url }) => url);
    if (this.order) expect(order).toEqual(this.order);
    this.order = order;
    this.world.touched.clear();
  }

  private async key(...keys) {
    await this.prompt.press(...keys);
    await this.prompt.settled();
    return keys;
  }

  move() {
    return this.key(this.world.pick(MOVES));
  }

  async type() {
    const text = this.world.pick(TEXTS);
    await this.prompt.page.keyboard.type(text);
    return text;
  }

  erase() {
    return this.key("Ctrl+A", "Backspace", "Backspace");
  }

  preview() {
    return this.key("Alt+.");
  }

  /** Into help and out again. */
  async peek() {
    await this.prompt.press("F1");
    await this.prompt.asks(/Help/);
    await this.prompt.press("Escape");
    await until("help to close", async () => !(await this.prompt.label()));
  }

  /** Presses a key if the selected row is `wanted`, and gives the row that was on show at that very moment. */
  private async pressOn(wanted, init) {
    return until("the rows", () =>
      this.prompt.page.evaluate(
        (sources, options) => {
          if (document.querySelector("[role=listbox]").ariaBusy === "true") return undefined;
          const row = { ...document.querySelector("[aria-selected=true]")?.dataset };
          if (!sources.includes(row.source) || !row.url) return {};
          document.activeElement.dispatchEvent(
            new KeyboardEvent("keydown", { bubbles: true, ...options }),
          );
          return row;
        },
        wanted,
        init,
      ),
    );
  }

  async remove() {
    const sources = this.world.tabs.size > 3 ? ["tabs", "bookmarks"] : [];
    const { source, url } = await this.pressOn(sources, { key: "k", altKey: true });
    if (!url) return undefined;
    const all = source === "tabs" ? this.world.tabs : this.world.bookmarks;
    await this.prompt.says(all.has(url) ? /^(Closed|Deleted) 1/ : /gone|Failed/);
    if (all.delete(url)) this.losses.push({ all, url });
    if (source === "tabs") this.changed(url);
    return url;
  }

  async undo() {
    const { all, url } = this.losses.at(-1) ?? {};
    // The model knows a page by its URL, and so has no room for it twice.
    if (!url || all.has(url) || this.world.forgotten.has(url)) return void this.losses.splice(0);
    await this.prompt.press("Alt+U");
    await this.prompt.says(/^(Reopened|Restored) 1/);
    this.losses.pop();
    all.add(url);
    this.changed(url);
    return url;
  }

  private changed(url) {
    this.world.touched.add(url);
    this.order = undefined;
  }

  async disturb() {
    this.order = undefined;
    const [what, url] = await this.world.disturb(Boolean(this.prompt));
    return `${what} ${url}`;
  }

  async stopWorker() {
    await this.rig.stopWorker();
  }

  async cancel() {
    await this.prompt.press("Escape");
    await this.ended();
    await this.world.expectRestored(this.before);
  }

  async enter() {
    const { source, url } = await this.pressOn(["tabs", "bookmarks", "history"], { key: "Enter" });
    if (!url) return undefined;
    const refused = async () =>
      /gone|been closed/.test(await this.prompt.message().catch(() => ""));
    const closed = () => this.rig.promptTargets("?floating").length === 0;
    await until("Enter to take effect", async () => closed() || (await refused()));
    if (!closed()) return void expect(this.world.has(source, url)).toBe(false);
    await this.ended();
    this.world.tabs.add(url);
    this.order = undefined;
    await expect.poll(async () => (await this.world.look()).front).toBe(url);
    return url;
  }

  private async ended() {
    await this.rig.closed();
    this.prompt = undefined;
  }
}
