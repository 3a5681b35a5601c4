import type { VNode } from "preact";
import { Check, Text } from "../../options/controls";
import { bound, type Editing, Entries, joinGlobs, splitGlobs } from "../../options/entries";
import type { SectionProps, Sections } from "../../options/overview";
import { PageCount } from "../../options/page-count";
import { SharedKey } from "../../options/shared-key";
import { BASES } from "../../settings/fields";
import type { OwnSource } from "./settings";

/** A user-defined source as the form edits it, with the globs joined into one string. */
type SourceDraft = Omit<OwnSource, "globs"> & { readonly globs: string };

function sourceOf(draft: SourceDraft): OwnSource {
  return { ...draft, globs: splitGlobs(draft.globs) };
}

function OwnSources(props: SectionProps): VNode {
  const { settings, sources, save } = props;
  const fields = (editing: Editing<SourceDraft>): VNode => {
    const { value: entry, onChange: change } = editing;
    const withBase = (base: string, on: boolean): SourceDraft => ({
      ...entry,
      bases: BASES.filter((one) => (one === base ? on : entry.bases.includes(one))),
    });
    return (
      <div class="fields">
        <Text label="Name" placeholder="Pull requests" {...bound(editing, "name")} />
        <Text label="Key" kind="short" placeholder="pr" {...bound(editing, "key")} />
        <Text
          label="URL patterns"
          kind="code"
          placeholder="*/pull/*"
          {...bound(editing, "globs")}
        />
        <Text label="Query" kind="code" placeholder="!closed" {...bound(editing, "query")} />
        <div class="line">
          {BASES.map((base) => (
            <Check
              key={base}
              label={sources.find(({ name }) => name === base)?.title ?? base}
              value={entry.bases.includes(base)}
              onChange={(on) => change(withBase(base, on))}
            />
          ))}
          <PageCount describe={(pages) => `finds ${pages}`} of={sourceOf(entry)} />
          <SharedKey of={entry.name} narrow={entry.key} overview={props} />
        </div>
      </div>
    );
  };
  return (
    <>
      <p class="hint">
        Give URL patterns, a query, or both. Then type the key and a space, in the prompt or after
        the address bar’s keyword.
      </p>
      <Entries<SourceDraft>
        entries={settings.ownSources.map((own) => ({ ...own, globs: joinGlobs(own.globs) }))}
        blank={{ name: "", key: "", bases: ["tabs", "bookmarks", "history"], query: "", globs: "" }}
        noun={["source", "sources"]}
        save={(drafts) => save({ ownSources: drafts.map(sourceOf) })}
        fields={fields}
      />
    </>
  );
}

export const sections: Sections = { ownSources: OwnSources };
