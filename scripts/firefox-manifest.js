export const GECKO_ID = "{6f1c2b7e-58d4-4a0b-9c35-d27e41a8b903}";

const CHROMIUM_ONLY = ["favicon", "readingList"];

/** Firefox runs the same code from an event page, and wants to be told an id and what is collected. */
export function firefoxManifest({ minimum_chrome_version: _, background, ...manifest }) {
  const known = (permissions) => permissions.filter((name) => !CHROMIUM_ONLY.includes(name));
  return {
    ...manifest,
    background: { scripts: [background.service_worker], type: "module" },
    permissions: known(manifest.permissions),
    optional_permissions: known(manifest.optional_permissions),
    browser_specific_settings: {
      gecko: {
        id: GECKO_ID,
        strict_min_version: "140.0",
        data_collection_permissions: { required: ["none"] },
      },
    },
  };
}
