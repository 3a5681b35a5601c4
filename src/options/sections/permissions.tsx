import type { VNode } from "preact";
import { ALL_SITES, type Permission } from "../../completion/candidate";
import { browser } from "../../platform/browser";
import { requestPermission, revokePermission, wasGranted } from "../../platform/permissions";
import { DECLARATIONS, type OptionalPermission } from "../../settings/declaration";
import { canonical } from "../../settings/json";
import { useGrants } from "../use-attempt";

const OPTIONAL: readonly OptionalPermission[] = [
  {
    permission: ALL_SITES,
    title: "All sites",
    reason: "To open the faster overlay and preview live in it.",
  },
  ...DECLARATIONS.flatMap(({ permissions = [] }) => permissions),
];

function isOffered({ permissions = [] }: Permission): boolean {
  const offered: readonly string[] = browser.runtime.getManifest().optional_permissions ?? [];
  return permissions.every((name) => offered.includes(name));
}

export function Permissions(): VNode {
  const { problem, attempt } = useGrants();
  const offered = OPTIONAL.filter(({ permission }) => isOffered(permission));
  const rows = Map.groupBy(offered, ({ permission }) => canonical(permission));
  return (
    <>
      <ul class="entries">
        {Array.from(rows.values(), (uses) => {
          const [{ title, permission }] = uses;
          const [verb, label, act] = wasGranted(permission)
            ? ["Revoke", `Revoke ${title}`, revokePermission]
            : ["Grant", `Grant ${title}`, requestPermission];
          return (
            <li key={title} class="entry">
              <span class="grow">
                {title} <span class="hint">{uses.map(({ reason }) => reason).join(" ")}</span>
              </span>
              <button type="button" aria-label={label} onClick={() => attempt(act(permission))}>
                {verb}
              </button>
            </li>
          );
        })}
      </ul>
      <p role="alert" class="failure">
        {problem}
      </p>
    </>
  );
}
