import * as v from "valibot";
import { Stored } from "../platform/stored";

const PAGE = v.object({ url: v.string(), title: v.string() });

const REGISTER = v.variant("kind", [
  v.object({
    kind: v.literal("page"),
    ...PAGE.entries,
    scroll: v.object({ x: v.number(), y: v.number() }),
  }),
  v.object({
    kind: v.literal("window"),
    tabs: v.array(v.object({ ...PAGE.entries, pinned: v.boolean() })),
  }),
]);

export type Register = v.InferOutput<typeof REGISTER>;

/** By letter. */
export const registers = new Stored<Readonly<Record<string, Register>>>({
  area: "local",
  key: "registers",
  version: 1,
  schema: v.record(v.string(), REGISTER),
  empty: {},
});
