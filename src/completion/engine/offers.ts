/**
 * Offers are rows for the typed text itself. This file collects them, and decides where they stand
 * among the matches.
 */

import { tokensOf } from "../../match/query";
import type { Offer, OfferRequest, Source } from "../source";
import type { Strength } from "./steps";

/**
 * Asks the sources of the `offer` tier, each once, and joins their offers in the sources' order.
 * In a narrowed list, the sources of the narrowing key take the place of the sources that have no
 * key. The web search still follows if the key `mayBeText`, as the `t` of `t shirt` may.
 */
export async function collectOffers(
  sources: readonly Source[],
  request: OfferRequest,
  narrow: string | undefined,
  mayBeText: boolean,
): Promise<Offer[]> {
  const offersOf = async (some: readonly Source[]): Promise<Offer[]> =>
    (await Promise.all(some.map((source) => source.offers?.(request) ?? []))).flat();
  const offering = sources.filter(({ tier }) => tier === "offer");
  const general = offering.filter((source) => !source.narrow);
  const keyed = offering.filter((source) => narrow && source.narrow?.key === narrow);
  if (keyed.length === 0) return offersOf(general);
  const [own, others] = await Promise.all([offersOf(keyed), mayBeText ? offersOf(general) : []]);
  return [...own, ...others.filter(({ isWebSearch }) => isWebSearch)];
}

export interface OfferPlacement {
  readonly offers: readonly Offer[];
  /** `among` puts one offer after the first few matches, where it is on screen. */
  readonly offersAt: "first" | "among" | "last";
  /**
   * Offers that stay on screen as the last rows, so that the user need not move past them to reach
   * a match.
   */
  readonly pinned?: readonly Offer[];
}

export interface MatchSummary {
  readonly input: string;
  /** The strength of the matches, if there are any. */
  readonly strength?: Strength;
  /** Whether a fallback style found the matches, if only by ignoring case. */
  readonly isFallback: boolean;
  /** Whether a source that picks its own rows has any. */
  readonly hasPickedRows: boolean;
  readonly hasPartialRows: boolean;
  /** Whether the first match is final: no match that is still to come can rank above it. */
  readonly isFinal: boolean;
}

/** With `alwaysOffer`, the offers are the point of the prompt, as in naming something new. */
export function placeOffers(
  all: readonly Offer[],
  found: MatchSummary,
  alwaysOffer = false,
): OfferPlacement {
  const { strength, isFallback, hasPickedRows, hasPartialRows, isFinal } = found;
  if (alwaysOffer) return { offers: all, offersAt: strength && isFallback ? "first" : "last" };
  const general = placeGeneral(
    all.filter(({ siteSearch }) => !siteSearch),
    found,
  );
  const searches = all.filter(({ siteSearch }) => siteSearch);
  if (searches.length === 0) return general;
  const { offers, offersAt, pinned = [] } = general;
  const isUnmatched =
    strength !== "exact" && !hasPickedRows && (isFinal || (hasPartialRows && !strength));
  const leading = searches.filter(
    ({ siteSearch }) => siteSearch === "asked" || (siteSearch === "named" && isUnmatched),
  );
  const others = searches.filter((offer) => !leading.includes(offer));
  // A site's search that is only `possible` must not push partial matches down, so with those it is
  // pinned.
  if (offersAt === "first" && isUnmatched && !hasPartialRows)
    return { offers: [...leading, ...offers, ...others], offersAt, pinned };
  const hasRows = strength !== undefined || hasPickedRows || hasPartialRows;
  return {
    offers: [...leading, ...offers],
    offersAt: leading.length > 0 ? "first" : offersAt,
    pinned: hasRows ? [...others, ...pinned] : pinned,
  };
}

/** Places the offers to open the text as an address and to search the web for it. */
function placeGeneral(all: readonly Offer[], found: MatchSummary): OfferPlacement {
  const { input, strength, hasPickedRows, hasPartialRows, isFinal } = found;
  const hasRows = hasPickedRows || strength !== undefined;
  if (!hasRows && (isFinal || hasPartialRows)) return { offers: all, offersAt: "first" };
  const isWanted = hasRows && (strength !== "exact" || tokensOf(input).length > 1);
  const pinned = all.filter(({ isWebSearch }) => isWanted && isWebSearch);
  const certain = all.filter(({ address }) => address === "certain");
  if (certain.length > 0) return { offers: certain, offersAt: "first", pinned };
  const offers = hasRows ? all.filter(({ address }) => address) : [];
  // Text that looks like an address and has no exact match is meant as that address, so its offer
  // leads.
  const leads = strength !== "exact" && all[0]?.address && isFinal;
  return { offers, offersAt: leads ? "first" : "among", pinned };
}
