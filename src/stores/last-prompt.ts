import type { PromptRef } from "../completion/outcome";
import { Stored, trusted } from "../platform/stored";

export interface LastPrompt {
  readonly ref: PromptRef;
  readonly input: string;
  readonly narrow?: string;
}

/** The last prompt that anything was typed into, for resuming. */
export const lastPrompt = new Stored<LastPrompt | null>({
  area: "session",
  key: "last-prompt",
  version: 1,
  schema: trusted(),
  empty: null,
});
