import type { VNode } from "preact";
import type { Subject } from "../completion/prompt";
import { addressOf } from "../match/address";
import { RowIcon } from "./icon";

/** Keeps the row that a list of actions applies to in sight, or the first of several. */
export function SubjectRow(subject: Subject): VNode {
  const { title, url, total } = subject;
  const address = url && addressOf(url).replace(/\/$/, "");
  const name = title.trim() || address;
  return (
    <div class="subject">
      <RowIcon row={subject} />
      <bdi class="name">{name}</bdi>
      <bdi class="place">
        {total > 1 ? `and ${(total - 1).toLocaleString("en")} more` : name !== address && address}
      </bdi>
    </div>
  );
}
