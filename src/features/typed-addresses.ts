import { addressOf } from "../match/address";
import type { Deletion } from "./feature";

function spelling(url: string): string {
  return addressOf(url).toLowerCase().replace(/\/$/, "");
}

/** Gives a test of whether typed text spells out a deleted page's address, wherever the text led. */
export function namesDeletedPage(deletion: Deletion): (text: string) => boolean {
  if (deletion.kind !== "named") return () => false;
  const addresses = new Set(deletion.urls.map(spelling));
  return (text) => text.split(/\s+/).some((word) => word !== "" && addresses.has(spelling(word)));
}
