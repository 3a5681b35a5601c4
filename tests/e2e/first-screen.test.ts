/** The rows that the worker puts into the prompt's page. */

import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { test, withRig } from "../rig/fixtures";
import { withUnpacked } from "../rig/packages";
import { Prompt } from "../rig/prompt";
import { POPUP_PATH } from "../rig/rig";
import { freshTabs } from "../rig/test-tabs";
import { until } from "../rig/until";

test("without the prompt's script, the window lists today's tabs as text, and no hidden page", ({
  emptyDesktop: desktop,
}) =>
  withUnpacked("chrome", (extension) => {
    const [, script] = /src="([^"]+)"/.exec(readFileSync(join(extension, POPUP_PATH), "utf8"));
    writeFileSync(join(extension, script), "");
    return withRig({ desktop, extension }, async (rig) => {
      const markup = '</span><img src="x"> & <b> $& $1';
      const secret = rig.site.page("Secret", { host: "secret.test" });
      await rig.configure({ exclusions: ["secret.test"], theme: "ember" });
      const [apple] = await freshTabs(rig, ["Apple", secret, markup, "Cherry"]);
      await (await rig.pageOf(apple)).evaluate('document.title = "Apricot"');
      await until("the title", async () => (await rig.titles()).includes("Apricot"));
      await rig.stopWorker();
      await desktop.key("alt+x");
      const target = await until("the window", () => rig.promptTargets("?floating")[0]);
      const prompt = new Prompt(await target.asPage());
      await expect.poll(() => prompt.titles()).toEqual([markup, "Apricot", "Cherry"]);
      expect(await prompt.page.$eval("html", ({ dataset }) => dataset.theme)).toBe("ember");
      await rig.focusOn("Minibuffer");
    });
  }));
