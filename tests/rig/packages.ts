import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { unzipSync } from "fflate";
import { version } from "../../package.json";
import { isCurrent } from "../../scripts/sources.js";

/** The path of the "chrome", "firefox" or "source" zip. */
export const zipOf = (kind) => `dist/minibuffer-${version}-${kind}.zip`;

export async function withFolder(fill, use) {
  const folder = mkdtempSync(join(tmpdir(), "minibuffer-package-"));
  try {
    fill(folder);
    await use(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** Gives `use` a copy, outside the checkout, of the "chrome" or "firefox" build. */
export function withUnpacked(browser, use) {
  return withFolder((folder) => cpSync(join("dist", browser), folder, { recursive: true }), use);
}

/** Gives `use` a folder outside the checkout, with the contents of one of the zips. */
export function withUnzipped(kind, use) {
  if (!isCurrent("package")) throw new Error("The zips are out of date. Run “npm run package”.");
  return withFolder((folder) => {
    for (const [name, bytes] of Object.entries(unzipSync(readFileSync(zipOf(kind))))) {
      mkdirSync(dirname(join(folder, name)), { recursive: true });
      writeFileSync(join(folder, name), bytes);
    }
  }, use);
}

export function grantAllSites(folder) {
  const file = join(folder, "manifest.json");
  const { optional_host_permissions: hosts, ...rest } = JSON.parse(readFileSync(file, "utf8"));
  writeFileSync(file, JSON.stringify({ ...rest, host_permissions: hosts }));
}

/** As `withUnpacked`, with access to all sites granted by the manifest. */
export function withAllSites(browser, use) {
  return withUnpacked(browser, (folder) => {
    grantAllSites(folder);
    return use(folder);
  });
}

/** Takes `unlimitedStorage` away, so that a test can fill a quota, which stands for a full disk. */
export function limitStorage(folder) {
  const file = join(folder, "manifest.json");
  const manifest = JSON.parse(readFileSync(file, "utf8"));
  manifest.permissions = manifest.permissions.filter((name) => name !== "unlimitedStorage");
  writeFileSync(file, JSON.stringify(manifest));
}
