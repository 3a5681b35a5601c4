import { Stored, trusted } from "../platform/stored";

/** The last failure of each source since the browser started, by the source's name. */
export const sourceErrors = new Stored<
  Readonly<Record<string, { title: string; reason: string; time: number }>>
>({
  area: "session",
  key: "source-errors",
  version: 1,
  schema: trusted(),
  empty: {},
});
