/** The popup's model against the worker's connection and the engine, over a port that the test controls. */

import { setImmediate as tick } from "node:timers/promises";
import fc from "fast-check";
import { expect, test } from "vitest";
import { PromptConnection } from "../../src/background/prompt-connection";
import { Previewer } from "../../src/completion/engine/previewer";
import { levelOf } from "../../src/completion/level";
import { narrowingsOf } from "../../src/completion/prompt";
import { Minibuffer } from "../../src/popup/model/minibuffer";
import { isBusy, isWaiting, selectedRow } from "../../src/popup/model/state";
import { CONTEXT, completionOf, sourceOf, strokesOf } from "./made-up";

const nothing = async () => undefined;

/** What outlives a worker: the rows, the requests that were answered, and what those did. */
function servicesOf(world) {
  return {
    preload: nothing,
    notifyClosed: nothing,
    withFinishing: (host) => host,
    settings: { now: { theme: "system", keys: {} }, watch: nothing },
    tabPreview: { settle: nothing },
    pagePreview: { close: nothing },
    async openPrompt(ref, _, show) {
      // With two sources on show, a key that wraps around on empty input would not wait for the second.
      const listed = (name, rows) =>
        sourceOf(name, [], {
          narrow: { key: name[0], hidden: name === "trees" },
          items: () => tick(rows().map((id) => ({ id, title: id }))),
        });
      const sources =
        ref.command === "menu"
          ? [listed("menu", () => ["Peel", "Pick", "Plant"])]
          : Object.keys(world.rows).map((name) => listed(name, () => world.rows[name]));
      const info = { ref, narrowings: narrowingsOf(sources), history: [] };
      return {
        info,
        completion: completionOf({ sources }, show),
        previewer: new Previewer(nothing),
        levelAt: () => levelOf(info),
      };
    },
    async respond({ id, intent, input, selected, marked }) {
      if (!world.answered.has(id)) {
        world.answered.add(id);
        world.acts.push([intent, input, selected?.id, marked.map((one) => one.id)]);
        const rows = intent === "remove" && world.rows[selected?.source];
        if (rows) world.rows[selected.source] = rows.filter((one) => one !== selected.id);
      }
      return intent === "actions"
        ? { kind: "prompt", ref: { command: "menu" }, nested: true }
        : { kind: "stay" };
    },
  };
}

function start() {
  const rows = { fruit: ["Apple", "Apricot", "Pear", "Plum"], trees: ["Oak", "Pine", "Poplar"] };
  const world = { rows, answered: new Set(), acts: [] };
  const host = {
    begin: async () => ({ context: CONTEXT, start: {}, holding: false }),
    resume: nothing,
    receive: nothing,
  };
  let port = null;
  const minibuffer = new Minibuffer("floating", {
    send: (message) => port.toWorker.push(structuredClone(message)),
    draw: nothing,
    pageRows: () => 3,
  });
  const restart = () => {
    void port?.connection.end();
    const queues = { toWorker: [], toPopup: [] };
    const post = (message) => queues.toPopup.push(structuredClone(message));
    port = { ...queues, connection: new PromptConnection(servicesOf(world), post, () => host) };
    minibuffer.dispatch({ type: "connected" });
  };
  const deliver = async (queue) => {
    const message = port[queue].shift();
    if (message && queue === "toWorker") port.connection.handle(message);
    else if (message) minibuffer.dispatch(message);
    await tick();
  };
  const settle = async () => {
    const deadline = performance.now() + 10_000;
    while (
      isBusy(minibuffer.state) ||
      isWaiting(minibuffer.state) ||
      port.toWorker.length + port.toPopup.length > 0
    ) {
      if (performance.now() > deadline) throw new Error("The prompt never settled.");
      await deliver("toWorker");
      await deliver("toPopup");
    }
  };
  const outcome = async () => {
    await settle();
    const { levels, message } = minibuffer.state;
    await port.connection.end();
    return {
      acts: world.acts,
      levels: levels.map(({ input, narrow, marks }) => [input, narrow, Object.keys(marks)]),
      selected: selectedRow(minibuffer.state)?.id,
      message,
    };
  };
  restart();
  return {
    press: (key) => minibuffer.press(strokesOf([key])[0]),
    deliver,
    restart,
    settle,
    outcome,
  };
}

const KEYS = [
  ..."aplt ",
  ...["next", "previous", "backspace", "mark", "remove", "actions", "accept"].map(
    (one) => `<${one}>`,
  ),
];
const between = fc.array(fc.constantFrom("toWorker", "toWorker", "toPopup", "toPopup", "stop"), {
  maxLength: 4,
});

test("however late the answers come, and whenever the worker stops, keys do what they do one at a time", async () => {
  await fc.assert(
    fc.asyncProperty(
      fc.array(fc.tuple(fc.constantFrom(...KEYS), between), { minLength: 3, maxLength: 10 }),
      async (steps) => {
        const [calm, hurried] = [start(), start()];
        await Promise.all([calm.settle(), hurried.settle()]);
        for (const [key, events] of steps) {
          calm.press(key);
          await calm.settle();
          hurried.press(key);
          for (const event of events)
            await (event === "stop" ? hurried.restart() : hurried.deliver(event));
        }
        expect(await hurried.outcome()).toEqual(await calm.outcome());
      },
    ),
    { numRuns: 120 },
  );
});
