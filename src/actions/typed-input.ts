import type { Context } from "../completion/context";
import { DONE } from "../completion/outcome";
import type { Offer, Source } from "../completion/source";
import { addressOf } from "../match/address";
import { typedUrl } from "../match/typed-url";
import { isLikelyUrl, whyUnopenable } from "../platform/urls";
import { goToPage, searchWeb } from "./navigation";

/** Offers to open the typed text as a URL or to search the web for it, the likelier first. */
function offers(input: string, context: Context): Offer[] {
  const text = input.trim();
  const search: Offer = {
    id: "search",
    title: `Search the web for “${text}”`,
    completion: text,
    isWebSearch: true,
    icon: { glyph: "search" },
    accept: () => searchWeb(text, context).then(() => DONE),
  };
  const typed = typedUrl(text);
  if (!typed) return [search];
  const { url, form } = typed;
  // With a space or a star, a URL is part of a query.
  const isCertain = form === "scheme" && !/[\s*]/.test(text);
  const open: Offer = {
    id: "url",
    title: `Open ${form === "path" ? text : addressOf(url).replace(/\/$/, "") || text}`,
    detail: whyUnopenable(url),
    completion: text,
    url,
    address: isCertain ? "certain" : "possible",
    icon: { glyph: "link" },
    accept: () => goToPage({ url, exactly: form === "scheme" }, context).then(() => DONE),
  };
  return isLikelyUrl(text, typed) ? [open, search] : [search, open];
}

/** The source of the rows for the typed text. It has no candidates of its own. */
export const typedInput: Source = { name: "typed", title: "What you typed", new: offers };
