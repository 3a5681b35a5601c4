import type { VNode } from "preact";
import { BASES } from "../../settings/fields";
import { Text } from "../controls";
import { Entries } from "../entries";
import type { SectionProps } from "../overview";
import { PageCount } from "../page-count";

export function Exclusions({ settings, save }: SectionProps): VNode {
  return (
    <>
      <p class="hint">
        <code>example.com</code> hides a site, <code>example.com/inbox/*</code> a part of one, and{" "}
        <code>*.pdf</code> a kind of page. <kbd>Space</kbd> on empty input lists what is hidden.
      </p>
      <Entries
        entries={settings.exclusions}
        blank=""
        labels={{ add: "Add pattern", form: "New pattern", remove: (n) => `Remove pattern ${n}` }}
        save={(exclusions) => save({ exclusions })}
        fields={(editing) => (
          <>
            <Text label="Pattern" unlabelled kind="code" placeholder="example.com/*" {...editing} />
            <PageCount
              describe={(pages) => `hides ${pages}`}
              of={{ bases: BASES, query: "", globs: [editing.value.trim()].filter(Boolean) }}
            />
          </>
        )}
      />
    </>
  );
}
