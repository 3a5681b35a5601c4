import { browser } from "../platform/browser";
import type { ErrandMessage, ErrandReply, Errands } from "../settings/errands";

/** Sends the worker on an errand. Throws what the worker threw. */
export async function ask<Name extends keyof Errands>(
  errand: Name,
  ...[argument]: Parameters<Errands[Name]>
): Promise<Awaited<ReturnType<Errands[Name]>>> {
  const { value, error }: ErrandReply = await browser.runtime.sendMessage({
    errand,
    argument,
  } satisfies ErrandMessage);
  if (error !== undefined) throw new Error(error);
  return value as Awaited<ReturnType<Errands[Name]>>;
}
