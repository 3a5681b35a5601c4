/** How a tool's JSON file is declared. */

import * as v from "valibot";
import type { ListedSet } from "./found";

export interface JsonFormat {
  readonly name: string;
  /**
   * Patterns for the keys that identify the format, even in a file that is cut short. All must be
   * present.
   */
  readonly keys: readonly string[];
  /** Whether the parsed file has this format's outline. */
  recognizes(json: unknown): boolean;
  /** Throws a `ValiError` if a part of the file has the wrong shape. */
  read(json: unknown): ListedSet[];
}

/** Tools leave out an empty text or a false flag, or write null for it. */
export const TEXT = v.nullish(v.string(), "");
export const FLAG = v.nullish(v.boolean(), false);

/** The outline of a list in which some entry has the key `key`. */
export const listWith = (key: string): v.GenericSchema<unknown[]> =>
  v.pipe(
    v.array(v.unknown()),
    v.someItem((entry) => v.is(v.object({ [key]: v.nonNullish(v.unknown()) }), entry)),
  );
