/** The actions “Label it” and “Remove a label”. */

import { Tag } from "lucide";
import * as v from "valibot";
import { arePages, type Page } from "../../actions/page";
import { asOneStep, type ChangeKind } from "../../actions/undo";
import type { Candidate } from "../../completion/candidate";
import type { Action } from "../../completion/category";
import { count, PAGES, quoted } from "../../completion/format";
import { type Outcome, stay } from "../../completion/outcome";
import type { Source } from "../../completion/source";
import { addressOf } from "../../match/address";
import { tagsNamed, tagsOn } from "../../match/tags";
import { unescaped } from "../../match/url-glob";
import { globsMatching } from "../../match/url-patterns";
import { settings } from "../../platform/settings";
import { checked, NAME } from "../../settings/fields";
import { isEqual } from "../../settings/json";
import { type LabelEdit, namesFor, withEditUndone, withoutPatterns, withPatterns } from "./edits";
import { patternOfPage, patternOfSite } from "./patterns";
import type { Label } from "./settings";

export const LABEL_EDITS: ChangeKind<readonly LabelEdit[]> = {
  name: "labels",
  async undo({ data: [edit] }) {
    await settings.change(({ labels }) => ({ labels: withEditUndone(labels, edit) }));
    return undefined;
  },
};

interface Wording {
  /** Names the step in undo's message. */
  readonly description: string;
  readonly message: string;
  readonly ifUnchanged: string;
}

function editLabels(
  edited: (labels: readonly Label[]) => Label[],
  { description, message, ifUnchanged }: Wording,
): Promise<Outcome> {
  return asOneStep(description, async (step) => {
    let edit: LabelEdit = { before: [], after: [] };
    await settings.change(({ labels: before }) => {
      const after = edited(before);
      edit = { before, after };
      return { labels: after };
    });
    if (isEqual(edit.before, edit.after)) return stay(ifUnchanged);
    step.note(LABEL_EDITS, edit);
    return stay(message);
  });
}

/** Patterns as people read them: without schemes and backslashes. */
function readable(patterns: readonly string[]): string {
  const addresses = patterns.map((pattern) => addressOf(unescaped(pattern)));
  return new Intl.ListFormat("en").format(addresses);
}

/** What a label can be put on: the chosen pages, or their sites. */
interface LabelScope {
  readonly name: string;
  /** The header of the scope's rows. */
  readonly title: string;
  /** Names the pages in a message. */
  readonly what: string;
  readonly patterns: readonly string[];
}

function scopesOf(pages: readonly Page[]): LabelScope[] {
  const [ofPages, ofSites] = [patternOfPage, patternOfSite].map((patternOf) => [
    ...new Set(pages.flatMap(({ url }) => patternOf(url) ?? [])),
  ]);
  const isOne = pages.length === 1;
  const some = count(ofPages.length, PAGES);
  const sites = ofSites.length === 1 ? readable(ofSites) : count(ofSites.length, ["site", "sites"]);
  return [
    {
      name: "label-page",
      title: isOne ? "This page" : some,
      what: isOne ? quoted(pages[0]) : some,
      patterns: ofPages,
    },
    { name: "label-site", title: `All of ${sites}`, what: `all of ${sites}`, patterns: ofSites },
  ].filter(({ patterns }) => patterns.length > 0);
}

/**
 * Lists the names for a scope. The typed name always leads, so that `cal` makes a new label even if
 * there is one called `calendar`.
 */
function namesSource({ name: source, title, what, patterns }: LabelScope): Source {
  return {
    name: source,
    title,
    tier: "first",
    async *async(input) {
      const { labels } = settings.now;
      yield namesFor(input, labels).map(({ name, color }): Candidate => {
        // The detail tells the scopes apart where the user has turned the headers off.
        const row = { id: name, completion: name, detail: `on ${what}` };
        return tagsNamed(name, labels).length === 0
          ? { ...row, title: `New label “${name}”`, icon: { glyph: "add" } }
          : { ...row, title: name, icon: { glyph: Tag, color } };
      });
    },
    action({ id }) {
      const { name } = checked(v.object({ name: NAME }), { name: id }, () => "A label’s name");
      return editLabels((labels) => withPatterns(labels, name, patterns), {
        description: `labelling ${what}`,
        message: `Labelled ${what} as “${name}”.`,
        ifUnchanged: `“${name}” is already on ${what}.`,
      });
    },
  };
}

export const addLabel: Action<Page> = {
  name: "label",
  title: "Label it",
  description: "A name of your own for the page or its site",
  phrases: "add/set/new/give label/tag/alias/nickname, label/tag site",
  icon: "tag",
  group: "Organize",
  effect: "undoable",
  // A private window cannot label a page, since the stored pattern would reveal the page.
  applies: (pages, { origin }) =>
    !origin.incognito &&
    arePages(pages) &&
    pages.every(({ url }) => /^https?:/i.test(url) || patternOfPage(url)),
  prompt: (pages) => ({
    label: `Label ${pages.length === 1 ? quoted(pages[0]) : count(pages.length, PAGES)}`,
    placeholder: "Name",
    wants: "Type a name for a new label",
    verb: "Label",
    match: "required",
    sources: scopesOf(pages).map(namesSource),
  }),
};

export const removeLabel: Action<Page> = {
  name: "unlabel",
  title: "Remove a label",
  phrases: "unlabel/untag, remove/delete/clear label/tag/alias/nickname, take label/tag off",
  icon: "tag",
  group: "Organize",
  effect: "undoable",
  applies: (pages) => pages.some(({ url }) => url && tagsOn(url, settings.now.labels).length > 0),
  prompt(pages) {
    const urls = pages.flatMap(({ url }) => url ?? []);
    const rows = settings.now.labels.flatMap(({ name, globs, color }) => {
      const patterns = [...new Set(urls.flatMap((url) => globsMatching(url, globs)))];
      if (patterns.length === 0) return [];
      const detail = `from ${readable(patterns)}`;
      return { id: name, title: name, detail, icon: { glyph: Tag, color }, patterns };
    });
    const source: Source<(typeof rows)[number]> = {
      name: "labels",
      title: "Labels",
      items: () => rows,
      action: ({ id: name, detail, patterns }) =>
        editLabels((labels) => withoutPatterns(labels, name, patterns), {
          description: `removing the label “${name}”`,
          message: `Removed “${name}” ${detail}.`,
          ifUnchanged: `“${name}” had already been removed.`,
        }),
    };
    return {
      label: "Remove the label",
      placeholder: "Label",
      verb: "Remove",
      match: "required",
      sources: [source],
    };
  },
};
