/** The rows for the typed text: open it as an address, or search the web for it. */

import type { Context } from "../completion/context";
import { DONE } from "../completion/outcome";
import type { Offer, OfferRequest, Source } from "../completion/source";
import { addressOf } from "../match/address";
import { hasBang } from "../match/bangs";
import { type TypedAddress, typedAddress } from "../match/typed-address";
import { whyUnopenable } from "../platform/urls";
import { goToPage, searchWeb } from "./navigation";

function searchOffer(text: string, context: Context): Offer {
  return {
    id: "search",
    title: `Search the web for “${text}”`,
    completion: text,
    isWebSearch: true,
    icon: { glyph: "search" },
    accept: () => searchWeb(text, context).then(() => DONE),
  };
}

function openOffer(text: string, { url, form }: TypedAddress, context: Context): Offer {
  // With a space or a star, a URL is part of a query.
  const isCertain = form === "scheme" && !/[\s*]/.test(text);
  return {
    id: "url",
    title: `Open ${form === "path" ? text : addressOf(url).replace(/\/$/, "") || text}`,
    detail: whyUnopenable(url),
    completion: text,
    url,
    address: isCertain ? "certain" : "possible",
    icon: { glyph: "link" },
    accept: () => goToPage({ url, exactly: form === "scheme" }, context).then(() => DONE),
  };
}

/** The likelier offer comes first. The other sources' rows tell which hosts the user knows. */
function offers({ input, fullInput, context, tablesOf }: OfferRequest): Offer[] {
  const text = input.trim();
  const search = searchOffer(fullInput.trim(), context);
  // A narrowed list has no `tablesOf`. There the user is after one source's rows, so a bang does
  // not lead.
  if (tablesOf && hasBang(text)) return [{ ...search, siteSearch: "asked" }];
  const address = typedAddress(text, tablesOf?.() ?? []);
  if (!address) return [search];
  const open = openOffer(text, address, context);
  return address.isLikely ? [open, search] : [search, open];
}

export const typedInput: Source = { name: "typed", title: "What you typed", tier: "offer", offers };
