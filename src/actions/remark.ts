import type { Outcome } from "../completion/outcome";

/** Adds a sentence to what an action says that it did, after the first and so before any advice. */
export function withRemark(outcome: Outcome, remark: string | undefined): Outcome {
  if (outcome.kind !== "stay" || !remark) return outcome;
  const { message = "" } = outcome;
  // A quoted title may have full stops of its own.
  const [first = message] = /^(?:“[^”]*”|[^“])*?\.(?= |$)/.exec(message) ?? [];
  return { ...outcome, message: `${first} ${remark}${message.slice(first.length)}`.trim() };
}
