/** The rows for the typed text itself: which there are, and where they stand among the matches. */

import { tokensOf } from "../../match/query";
import type { Offer } from "../source";
import type { Strength } from "./steps";

export interface Placement {
  readonly offers: readonly Offer[];
  /** `among` puts one offer after the first few matches, where it is on screen. */
  readonly offersAt: "first" | "among" | "last";
  /**
   * An offer that stays on screen as the last row, so that no key is spent passing it on the way
   * to a match.
   */
  readonly pinned?: Offer;
}

export interface Found {
  readonly input: string;
  /** The strength of the matches, if there are any. */
  readonly strength?: Strength;
  /** Whether a fallback style found the matches, if only by ignoring case. */
  readonly isFallback: boolean;
  /** Whether a source that matches by itself has rows. */
  readonly hasLaterRows: boolean;
  /** Whether no match can still come that would stand first. */
  readonly isFinal: boolean;
}

/** With `alwaysOffer`, the offers are the point of the prompt, as in naming something new. */
export function placeOffers(all: readonly Offer[], found: Found, alwaysOffer = false): Placement {
  const { input, strength, isFallback, hasLaterRows, isFinal } = found;
  if (alwaysOffer) return { offers: all, offersAt: strength && isFallback ? "first" : "last" };
  const hasRows = hasLaterRows || (strength !== undefined && strength !== "near miss");
  if (!hasRows && (isFinal || strength === "near miss")) return { offers: all, offersAt: "first" };
  const isWanted = hasRows && (strength !== "exact" || tokensOf(input).length > 1);
  const pinned = isWanted ? all.find(({ isWebSearch }) => isWebSearch) : undefined;
  const certain = all.filter(({ address }) => address === "certain");
  if (certain.length > 0) return { offers: certain, offersAt: "first", pinned };
  const offers = hasRows ? all.filter(({ address }) => address) : [];
  // Text that is likely an address, and has no exact match, is meant as that address, so its offer
  // leads.
  const leads = strength !== "exact" && all[0]?.address && isFinal;
  return { offers, offersAt: leads ? "first" : "among", pinned };
}
