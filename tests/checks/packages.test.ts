import { execFileSync, spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { readFileSync, symlinkSync, utimesSync } from "node:fs";
import { join, resolve } from "node:path";
import { expect, test } from "vitest";
import { dependencies, version } from "../../package.json";
import { NOTICES_FILE } from "../../scripts/licenses.js";
import { SQLITE_FILES, SQLITE_FOLDER } from "../../scripts/sqlite.js";
import { withUnzipped, zipOf } from "../rig/packages";

test("Mozilla's linter finds no error in Firefox's package", () => {
  const { stdout } = spawnSync(
    process.execPath,
    ["node_modules/addons-linter/bin/addons-linter", "--output=json", zipOf("firefox")],
    { encoding: "utf8" },
  );
  expect(JSON.parse(stdout).errors).toEqual([]);
});

test.for(["chrome", "firefox"])(
  "the %s package has the version of package.json, the licences of what it bundles, and SQLite unchanged",
  (browser) =>
    withUnzipped(browser, (folder) => {
      const read = (file) => readFileSync(join(folder, file), "utf8");
      expect(JSON.parse(read("manifest.json")).version).toBe(version);
      expect(read("LICENSE")).toBe(readFileSync("LICENSE", "utf8"));
      const notices = read(NOTICES_FILE);
      const listed = Array.from(notices.matchAll(/^-{80}\n\n(\S+) /gm), ([, name]) => name);
      // picomatch is bundled only as a dependency of micromatch.
      expect(listed).toEqual(expect.arrayContaining([...Object.keys(dependencies), "picomatch"]));
      expect(listed).toContain("pinyin-pro");
      expect(listed).not.toContain("vitest");
      for (const file of SQLITE_FILES)
        expect(
          readFileSync(join(folder, "assets", file)).equals(
            readFileSync(join(SQLITE_FOLDER, file)),
          ),
        ).toBe(true);
      expect(notices).toContain(readFileSync("node_modules/preact/LICENSE", "utf8").trim());
    }),
);

test("the source archive builds the same three zips, byte for byte, without git", () =>
  withUnzipped("source", (folder) => {
    symlinkSync(resolve("node_modules"), join(folder, "node_modules"), "junction");
    // A lock file newer than node_modules would make the build run `npm ci` through the link.
    utimesSync(join(folder, "package-lock.json"), 0, 0);
    execFileSync(process.execPath, ["scripts/package.js"], { cwd: folder });
    const hashesIn = (root) =>
      ["chrome", "firefox", "source"].map((kind) => [
        kind,
        createHash("sha256")
          .update(readFileSync(join(root, zipOf(kind))))
          .digest("hex"),
      ]);
    expect(hashesIn(folder)).toEqual(hashesIn("."));
  }));
