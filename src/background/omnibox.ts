/** The main prompt in the address bar. */

import { refOf, sameRef } from "../completion/candidate";
import type { Context } from "../completion/context";
import { MAIN_PROMPT, reasonOf, refuse } from "../completion/outcome";
import { isCandidate, type Row, type View } from "../completion/view";
import { browser, isFirefox } from "../platform/browser";
import { expectGrant } from "../platform/inject";
import { omniboxDescriptionOf } from "../platform/omnibox";
import { report } from "../platform/problems";
import { onSessionStart } from "../platform/session-start";
import { type OpenPrompt, openPrompt } from "./open-prompt";
import { frontOrigin } from "./origin";
import { respond } from "./requests";
import { showOutcome } from "./shortcuts";

/**
 * The default suggestion has a fixed text that names no page, for two reasons. Chromium writes the
 * text to the profile's preferences. Firefox draws it before asking for suggestions, so it would
 * name the page of the previous key, not the page that Enter goes to.
 */
const DEFAULT_SUGGESTION = { description: "Go to the first match below" };
const SUGGESTIONS = 8;
/** How long to wait for a source that is still loading. */
const SLOW_SOURCE_TIMEOUT_MS = 1500;

/** Firefox shows only this many suggestions, fewer than Chromium. */
const ON_SCREEN = 5;

/**
 * The rows to suggest. The pinned rows are moved up, to be among the suggestions that every browser
 * shows.
 */
function rowsOf({ rows, pinned = [] }: View): Row[] {
  const others = rows.filter(
    (row) => isCandidate(row) && !row.permission && !pinned.some((one) => sameRef(row, one)),
  );
  return others.toSpliced(Math.max(1, ON_SCREEN - pinned.length), 0, ...pinned);
}

interface Suggestions {
  readonly input: string;
  readonly narrow?: string;
  readonly rows: readonly Row[];
}

/** One search in the address bar, from typing the keyword to Enter or Escape. */
class OmniboxSearch {
  /**
   * The latest suggestions by their `content`, which is all that the browser reports of the chosen
   * one.
   */
  readonly suggested = new Map<string, Suggestions>();
  private readonly opened: Promise<{ prompt: OpenPrompt; context: Context }>;
  private serial = 0;
  private latest?: { readonly text: string; readonly found: Promise<Suggestions | undefined> };
  private onView?: (view: View | undefined) => void;

  constructor() {
    this.opened = frontOrigin().then(async (origin) => {
      const context: Context = { surface: "omnibox", origin };
      return {
        context,
        prompt: await openPrompt(MAIN_PROMPT, context, (view) => this.onView?.(view)),
      };
    });
  }

  /**
   * Finds the rows for `text`. Resolves to undefined if a search for other text overtakes this one.
   * Chromium may ask twice for one key, and needs both answers.
   */
  search(text: string): Promise<Suggestions | undefined> {
    if (this.latest?.text !== text) this.latest = { text, found: this.find(text) };
    return this.latest.found;
  }

  private async find(text: string): Promise<Suggestions | undefined> {
    const { prompt } = await this.opened;
    const narrow = prompt.info.narrowings.find(({ key }) => text.startsWith(`${key} `))?.key;
    const input = narrow ? text.slice(narrow.length + 1) : text;
    this.onView?.(undefined);
    const view = await new Promise<View | undefined>((resolve) => {
      let timedOut = false;
      const timer = setTimeout(() => {
        timedOut = true;
        prompt.completion.show();
      }, SLOW_SOURCE_TIMEOUT_MS);
      this.onView = (shown) => {
        if (
          shown &&
          shown.progress !== "final" &&
          !shown.isFirstRowFinal &&
          !(timedOut && shown.progress === "loading" && shown.length > 0)
        )
          return;
        clearTimeout(timer);
        resolve(shown);
      };
      const shown = isFirefox ? ON_SCREEN : SUGGESTIONS;
      prompt.completion.ask({ serial: ++this.serial, input, narrow, keyWasTyped: true, shown });
    });
    return (
      view && {
        input,
        narrow,
        rows: rowsOf(view),
      }
    );
  }

  async enter(content: string, disposition: string): Promise<void> {
    const { prompt, context } = await this.opened;
    expectGrant(context.origin);
    const {
      input = content,
      narrow,
      rows = [],
    } = this.suggested.get(content) ?? (await this.search(content)) ?? {};
    const intent = disposition === "newBackgroundTab" ? "open-background" : "accept";
    const request = {
      intent,
      input,
      narrow,
      keyWasTyped: true,
      selected: rows[0] && refOf(rows[0]),
      marked: [],
      confirmed: false,
    } as const;
    const response = await respond(request, prompt, {
      ...context,
      inPlace: disposition === "currentTab",
    }).catch((error: unknown) => refuse(reasonOf(error)));
    await showOutcome(response, context, input);
  }

  async close(): Promise<void> {
    this.onView?.(undefined);
    (await this.opened).prompt.completion.close();
  }
}

let omniboxSearch: OmniboxSearch | undefined;

async function suggest(
  text: string,
  sendSuggestions: (suggestions: { content: string; description: string }[]) => void,
): Promise<void> {
  omniboxSearch ??= new OmniboxSearch();
  const current = omniboxSearch;
  const found = await current.search(text);
  if (!found || current !== omniboxSearch) return;
  const contents = new Set([text]);
  current.suggested.clear();
  sendSuggestions(
    found.rows.slice(0, SUGGESTIONS).map((row) => {
      // The browser drops a suggestion whose content repeats, as for two tabs of one page. A
      // zero-width space makes the content unique.
      let content = row.url ?? row.title.text;
      while (contents.has(content)) content += "\u200b";
      contents.add(content);
      current.suggested.set(content, { ...found, rows: [row] });
      return { content, description: omniboxDescriptionOf(row) };
    }),
  );
}

function takeSearch(): OmniboxSearch {
  const search = omniboxSearch ?? new OmniboxSearch();
  omniboxSearch = undefined;
  return search;
}

export function serveOmnibox(): void {
  const { onInputChanged, onInputEntered, onInputCancelled } = browser.omnibox;
  onInputChanged.addListener(
    (text, sendSuggestions) =>
      void suggest(text, sendSuggestions).catch(report("Could not suggest pages.")),
  );
  onInputCancelled.addListener(
    () => void takeSearch().close().catch(report("Could not close the search.")),
  );
  onInputEntered.addListener((content, disposition) => {
    const search = takeSearch();
    search
      .enter(content, disposition)
      .finally(() => search.close())
      .catch(report("Could not go to the page."));
  });
  const setDefault = (): unknown =>
    Promise.resolve(browser.omnibox.setDefaultSuggestion(DEFAULT_SUGGESTION)).catch(
      report("Could not describe the keyword."),
    );
  onSessionStart(setDefault);
}
