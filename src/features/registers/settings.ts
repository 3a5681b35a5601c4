import * as v from "valibot";
import { ALL_SITES } from "../../completion/candidate";
import type { Declaration } from "../../settings/declaration";
import { withoutChanges } from "../../settings/json";

const PAGE = v.object({
  url: v.string(),
  title: v.string(),
  /** The page's Firefox container, or null if it was in none. */
  container: v.optional(v.nullable(v.object({ id: v.string(), name: v.string() }))),
});

const REGISTER = v.variant("kind", [
  v.object({
    kind: v.literal("page"),
    ...PAGE.entries,
    scroll: v.object({ x: v.number(), y: v.number() }),
  }),
  v.object({
    kind: v.literal("window"),
    tabs: v.pipe(
      v.array(v.object({ ...PAGE.entries, pinned: v.boolean() })),
      v.nonEmpty("{field} must not be empty."),
    ),
  }),
]);

export function isRegisterName(text: string): boolean {
  return /^[\p{L}\p{N}]$/u.test(text);
}

export const REGISTERS = v.record(
  v.pipe(v.string(), v.check(isRegisterName, "{field} must be named by one letter or digit.")),
  REGISTER,
);

export type Register = v.InferOutput<typeof REGISTER>;
export type Registers = Readonly<Record<string, Register>>;

declare module "../../settings/declaration" {
  interface FeatureBackups {
    readonly registers: Registers;
  }
}

export const declaration: Declaration = {
  backup: {
    registers: {
      schema: v.optional(REGISTERS, {}),
      merge: (current, imported) => ({ ...current, ...imported }),
      undo: withoutChanges,
    },
  },
  permissions: [{ permission: ALL_SITES, reason: "To scroll a page that a register opens." }],
  dataNote: "Registers are exported and cleared with the settings.",
};
