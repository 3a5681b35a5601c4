import type { Permission } from "../completion/candidate";
import type { Source } from "../completion/source";
import { grants, isGranted } from "../platform/permissions";

/** Makes a source whose one row asks for `permission` until it is granted. `reason` says why. */
export function permissionSource(permission: Permission, title: string, reason: string): Source {
  return {
    name: "permission",
    title: "Needs your permission",
    category: "answer",
    watch: [grants],
    items: async () =>
      (await isGranted(permission))
        ? []
        : [{ id: "grant", title, detail: reason, icon: { glyph: "lock" }, permission }],
  };
}

/** `source` is empty until `permission` is granted. Narrowing to it shows a row titled `request`. */
export function requiringPermission(
  permission: Permission,
  request: string,
  reason: string,
  source: Source,
): Source[] {
  const { name, narrow, enabled, watch = [] } = source;
  const asking = permissionSource(permission, request, reason);
  return [
    {
      ...source,
      watch: [...watch, grants],
      items: async (context) =>
        ((await isGranted(permission)) && (await source.items?.(context))) || [],
    },
    {
      ...asking,
      name: `${name}-permission`,
      family: { name },
      narrow: narrow && { ...narrow, hidden: true },
      enabled,
    },
  ];
}
