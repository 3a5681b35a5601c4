import type { Declaration } from "../../settings/declaration";

export const permission = { permissions: ["downloads"] };

export const declaration: Declaration = {
  permissions: [{ permission, title: "Downloads", reason: "To list downloaded files." }],
};
