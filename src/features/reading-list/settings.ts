import type { Declaration } from "../../settings/declaration";

export const permission = { permissions: ["readingList"] };

export const declaration: Declaration = {
  permissions: [
    { permission, title: "Reading list", reason: "To list the pages saved to read later." },
  ],
};
