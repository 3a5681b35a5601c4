import { Stored } from "../../platform/stored";
import { REGISTERS, type Registers } from "./settings";

/** The stored registers, keyed by letter. */
export const registers = new Stored<Registers>({
  area: "local",
  key: "registers",
  version: 1,
  schema: REGISTERS,
  empty: {},
});
