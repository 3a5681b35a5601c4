/** Finds Chrome or Chromium, installs one if there is none, and launches it with the extension. */

import { existsSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { aptInstall, fail, isRoot, onPath, ROOT } from "./system.js";

export const EXTENSION = join(ROOT, "dist/chrome");
const DOWNLOAD_CACHE = join(ROOT, ".cache/browsers");

const COMMAND_NAMES = [
  "chromium",
  "chromium-browser",
  "google-chrome",
  "google-chrome-stable",
  "chrome",
];
const {
  PROGRAMFILES = "",
  LOCALAPPDATA = "",
  "PROGRAMFILES(X86)": PROGRAMFILES_X86 = "",
} = process.env;
const INSTALL_PATHS = [
  ...["/Applications", join(homedir(), "Applications")].flatMap((folder) =>
    ["Google Chrome", "Chromium"].map((name) => join(folder, `${name}.app/Contents/MacOS`, name)),
  ),
  ...[PROGRAMFILES, PROGRAMFILES_X86, LOCALAPPDATA].flatMap((folder) =>
    ["Google/Chrome", "Chromium"].map((name) => join(folder, name, "Application/chrome.exe")),
  ),
  "/opt/google/chrome/chrome",
  "/usr/bin/chromium",
  "/snap/bin/chromium",
];

async function findInstalled() {
  const { CHROME_PATH } = process.env;
  if (CHROME_PATH) {
    return existsSync(CHROME_PATH)
      ? CHROME_PATH
      : fail(`CHROME_PATH is ${CHROME_PATH}, and there is no such file.`);
  }
  const found = COMMAND_NAMES.map(onPath).find(Boolean) ?? INSTALL_PATHS.find(existsSync);
  if (found) return found;
  const { getInstalledBrowsers } = await import("@puppeteer/browsers");
  return (await getInstalledBrowsers({ cacheDir: DOWNLOAD_CACHE }))[0]?.executablePath;
}

async function download() {
  const { Browser, detectBrowserPlatform, install, resolveBuildId } = await import(
    "@puppeteer/browsers"
  );
  console.log("Downloading Chrome for Testing…");
  const buildId = await resolveBuildId(Browser.CHROME, detectBrowserPlatform(), "stable");
  return (await install({ browser: Browser.CHROME, buildId, cacheDir: DOWNLOAD_CACHE }))
    .executablePath;
}

export async function findChromium() {
  const found =
    (await findInstalled()) ?? (aptInstall(["chromium"]) ? await findInstalled() : undefined);
  return (
    found ??
    download().catch((error) =>
      fail(
        `No Chrome or Chromium was found, and none could be installed (${error.message}).\n` +
          "Install Google Chrome or Chromium (on Debian: sudo apt install chromium), or set CHROME_PATH to one.",
      ),
    )
  );
}

/** Flags that keep Chromium from reaching any host but this machine. */
export const OFFLINE = [
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
  "--disable-quic",
  "--no-proxy-server",
  "--host-resolver-rules=MAP *.test 127.0.0.1, MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
];

/** Flags that skip the questions of a first start, and change nothing else. */
export const UNATTENDED = [
  "--no-first-run",
  "--no-default-browser-check",
  "--disable-search-engine-choice-screen",
  "--password-store=basic",
  "--use-mock-keychain",
  ...(isRoot ? ["--no-sandbox", "--test-type"] : []),
];

/**
 * The flag that turns features off, of which Chromium reads only the last. It always names GWP-ASan,
 * which guards a random few allocations and may put one of a single byte at an odd address. Fontconfig
 * takes an odd pointer for an offset, so the browser crashes if that byte is an empty font name.
 */
export function withoutFeatures(features = []) {
  return `--disable-features=${["GwpAsanMalloc", ...features].join()}`;
}

/**
 * Launches Chromium with none of Puppeteer's own flags. Those turn off throttling, occlusion and
 * the dropping of early keys, all of which users' browsers have.
 */
export async function launchChromium({
  args = [],
  disabledFeatures = [],
  extension = EXTENSION,
  headless = true,
  userDataDir,
  ...options
} = {}) {
  const { default: puppeteer } = await import("puppeteer-core");
  const browser = await puppeteer.launch({
    executablePath: await findChromium(),
    pipe: true,
    enableExtensions: true,
    defaultViewport: null,
    ignoreDefaultArgs: true,
    args: [
      ...UNATTENDED,
      withoutFeatures(disabledFeatures),
      "--enable-unsafe-extension-debugging",
      ...(headless ? ["--headless"] : []),
      ...(userDataDir ? [`--user-data-dir=${userDataDir}`] : []),
      ...args,
      "about:blank",
    ],
    ...options,
  });
  const extensionId = extension ? await browser.installExtension(extension) : undefined;
  return { browser, extensionId };
}
