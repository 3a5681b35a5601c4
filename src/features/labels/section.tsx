import type { VNode } from "preact";
import { Choice, Text } from "../../options/controls";
import { bound, Entries, joinGlobs, splitGlobs } from "../../options/entries";
import type { SectionProps, Sections } from "../../options/overview";
import { PageCount } from "../../options/page-count";
import { BASES } from "../../settings/fields";
import { GROUP_COLORS } from "../../settings/stored-tab";
import type { Label } from "./settings";

const COLORS = ["none", ...GROUP_COLORS] as const;

/** A label as the form edits it, with the globs joined into one string. */
interface LabelDraft {
  readonly name: string;
  readonly globs: string;
  readonly color: (typeof COLORS)[number];
}

function draftOf({ name, globs, color }: Label): LabelDraft {
  return { name, globs: joinGlobs(globs), color: color ?? "none" };
}

function labelOf({ name, globs, color }: LabelDraft): Label {
  return { name, globs: splitGlobs(globs), ...(color !== "none" && { color }) };
}

function Labels({ settings, save }: SectionProps): VNode {
  return (
    <>
      <p class="hint">
        A label shows beside its pages. In the prompt, its name goes to its page, and{" "}
        <code>&amp;name</code> lists all of them. The action “Label it” adds the selected page or
        its site.
      </p>
      <Entries<LabelDraft>
        entries={settings.labels.map(draftOf)}
        blank={{ name: "", globs: "", color: "none" }}
        noun={["label", "labels"]}
        save={(drafts) => save({ labels: drafts.map(labelOf) })}
        fields={(editing) => (
          <div class="fields">
            <Text label="Name" placeholder="cal" {...bound(editing, "name")} />
            <Text
              label="URL patterns"
              kind="code"
              placeholder="calendar.example.com"
              {...bound(editing, "globs")}
            />
            <Choice label="Colour" options={COLORS} {...bound(editing, "color")} />
            <div class="line">
              <PageCount
                describe={(pages) => `on ${pages}`}
                of={{ bases: BASES, query: "", globs: splitGlobs(editing.value.globs) }}
              />
            </div>
          </div>
        )}
      />
    </>
  );
}

export const sections: Sections = { labels: Labels };
