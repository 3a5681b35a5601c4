import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { unzipSync } from "fflate";
import { version } from "../../package.json";

/** The path of the "chrome", "firefox" or "source" zip. */
export const zipOf = (kind) => `dist/minibuffer-${version}-${kind}.zip`;

/** Gives `use` a folder outside the checkout, with one of the zips unpacked in it. */
export async function withUnpacked(kind, use) {
  const folder = mkdtempSync(join(tmpdir(), "minibuffer-package-"));
  for (const [name, bytes] of Object.entries(unzipSync(readFileSync(zipOf(kind))))) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), bytes);
  }
  try {
    await use(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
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
