import type { VNode } from "preact";
import type { Permission } from "../../completion/candidate";
import { ALL_SITES } from "../../completion/candidate";
import { browser } from "../../platform/browser";
import { requestPermission, revokePermission, wasGranted } from "../../platform/permissions";
import { useGrants } from "../use-grants";

const OPTIONAL: readonly (readonly [title: string, reason: string, Permission])[] = [
  [
    "All sites",
    "To search all open tabs, remember page text, open the faster overlay and preview live in it, and scroll a page that a register opens",
    ALL_SITES,
  ],
  ["Downloads", "To list downloaded files", { permissions: ["downloads"] }],
  ["Reading list", "To list the pages saved to read later", { permissions: ["readingList"] }],
];

function isOffered({ permissions = [] }: Permission): boolean {
  const offered: readonly string[] = browser.runtime.getManifest().optional_permissions ?? [];
  return permissions.every((name) => offered.includes(name));
}

export function Permissions(): VNode {
  const { problem, attempt } = useGrants();
  return (
    <>
      <ul class="entries">
        {OPTIONAL.filter(([, , permission]) => isOffered(permission)).map(
          ([title, reason, permission]) => {
            const [verb, act] = wasGranted(permission)
              ? ["Revoke", revokePermission]
              : ["Grant", requestPermission];
            return (
              <li key={title} class="entry">
                <span class="grow">
                  {title} <span class="hint">{reason}</span>
                </span>
                <button
                  type="button"
                  aria-label={`${verb} ${title}`}
                  onClick={() => attempt(act(permission))}
                >
                  {verb}
                </button>
              </li>
            );
          },
        )}
      </ul>
      <p role="alert" class="failure">
        {problem}
      </p>
    </>
  );
}
