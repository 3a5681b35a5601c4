/**
 * The offer for input that starts with the name of a site, or of one of Firefox's search engines.
 */

import { goToPage, searchWeb } from "../../actions/navigation";
import type { Context } from "../../completion/context";
import { DONE } from "../../completion/outcome";
import type { Offer, Source } from "../../completion/source";
import { hostOf } from "../../match/address";
import { hasBang } from "../../match/bangs";
import { parseQuery } from "../../match/query";
import { isLocalHost } from "../../match/typed-url";
import { once } from "../../match/work";
import { browser, isFirefox } from "../../platform/browser";
import { report } from "../../platform/problems";
import { siteOf } from "../../platform/urls";
import { bookmarkSource } from "../bookmarks";
import { historySource } from "../history";
import { forms } from "./forms";
import { type KnownSearch, type NamedSite, sitesNamed } from "./known";
import { Naming } from "./named-hosts";
import { fill } from "./template";
import { wordsIn } from "./titles";

interface Engine {
  readonly name: string;
  readonly alias?: string;
}

function rowFor(name: string, words: string): Omit<Offer, "accept"> {
  const title = `Search ${name} for “${words.trim()}”`;
  return { id: `search:${name}`, title, icon: { glyph: "search" } };
}

export function offerTo(search: KnownSearch, words: string, context: Context): Offer {
  const url = fill(search, words);
  return {
    ...rowFor(search.name, words),
    url,
    visitedUrls: search.visitedUrls,
    accept: () => goToPage({ url }, context).then(() => DONE),
  };
}

/** Searches a site that has no known search of its own, with the web search's `site:`. */
export function webSearchOn(site: string, words: string, context: Context): Offer {
  const text = `site:${site} ${words.trim()}`;
  return {
    ...rowFor(site, words),
    detail: `With the web search: ${text}`,
    accept: () => searchWeb(text, context).then(() => DONE),
  };
}

/** The words that follow a site's name, if the input starts with that name. */
function wordsAfter({ words: name }: NamedSite, input: string): string | undefined {
  for (const { index } of input.matchAll(/\s+/g))
    if (wordsIn(input.slice(0, index)) === name) return input.slice(index);
  return undefined;
}

/**
 * The offer for a named site: its own search if that is known, or else a web search of the site. A
 * host of the local network gets no web search, since no search engine knows it.
 */
function siteOffer(site: NamedSite, words: string, context: Context): Offer | undefined {
  const { search, naming, url } = site;
  const isSubdomain = naming === Naming.subdomain;
  if (search)
    return { ...offerTo(search, words, context), siteSearch: isSubdomain ? "possible" : "named" };
  const host = hostOf(url);
  if (isSubdomain || !/^[^:]+\.[^:]+$/.test(host) || isLocalHost(host)) return undefined;
  const domain = (naming === Naming.name && siteOf(url)) || host;
  return { ...webSearchOn(domain, words, context), siteSearch: "possible", visitedUrls: [url] };
}

/**
 * Offers the search engine whose alias or name starts the input. “Wikipedia (en)” is also named by
 * `wikipedia`.
 */
function engineOffer(
  engines: readonly Engine[],
  input: string,
  context: Context,
): Offer | undefined {
  for (const { name, alias } of engines) {
    const typed = [alias, name, name.replace(/ \(.*|\.[a-z.]+$/, "")].find(
      (one) => one && input.toLowerCase().startsWith(`${one.toLowerCase()} `),
    );
    if (!typed) continue;
    const words = input.slice(typed.length).trim();
    const accept = (): ReturnType<Offer["accept"]> =>
      searchWeb(words, context, name).then(() => DONE);
    return { ...rowFor(name, words), siteSearch: "named", accept };
  }
  return undefined;
}

/** A bang or a `site:` already says where to search. */
function namesItsOwnSearch(input: string): boolean {
  return hasBang(input) || parseQuery(input).components.some(({ sites }) => sites);
}

/**
 * Call this once for each prompt. The source caches the look-up of the input's first word, until
 * the word, the bookmarks, history or the learned forms change.
 */
export function namedSiteSource(): Source {
  const engines = once(async (): Promise<readonly Engine[]> => {
    const listed =
      isFirefox && browser.search?.get().catch(report("Could not list the search engines."));
    return (await listed) || [];
  });
  let last: { from: readonly unknown[]; found: Promise<readonly NamedSite[]> } | undefined;
  return {
    name: "site-search",
    title: "Site search",
    tier: "offer",
    async offers({ input, context, tablesOf }) {
      if (!tablesOf) return [];
      const [, word, words] = /^\s*(\S+)\s+(.*)$/s.exec(input) ?? [];
      if (!word) return [];
      const [bookmarks, history] = [bookmarkSource, historySource].map(({ name }) =>
        tablesOf(name),
      );
      const from = [word, forms.now, ...bookmarks, ...history];
      if (last?.from.length !== from.length || last.from.some((one, n) => one !== from[n]))
        last = { from, found: sitesNamed(word, { bookmarks, history }) };
      // The look-up starts when the space after the first word is typed. That key does not wait for
      // the look-up, which is usually done by the next key.
      if (words === "" || namesItsOwnSearch(input)) return [];
      const text = input.trim();
      const [offer] = (await last.found).flatMap((site) => {
        const rest = wordsAfter(site, text);
        return (rest && siteOffer(site, rest, context)) || [];
      });
      const best = offer?.url ? offer : (engineOffer(await engines(), text, context) ?? offer);
      return best ? [best] : [];
    },
  };
}
