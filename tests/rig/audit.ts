/** Checks a page's accessibility with axe. */

import { readFileSync } from "node:fs";
import { THEMES } from "../../src/settings/themes";

/** Each check takes the name of the page's state, and adds what it finds to `faults`. */
export async function auditOf(page, faults) {
  await page.evaluate(readFileSync("node_modules/axe-core/axe.min.js", "utf8"));
  const session = await page.createCDPSession();
  const emulate = (features) =>
    session.send("Emulation.setEmulatedMedia", {
      features: Object.entries(features).map(([name, value]) => ({ name, value })),
    });
  const run = async (state, theme, options) => {
    const found = await page.evaluate(
      async (name, { within = document, ...own }) => {
        document.documentElement.dataset.theme = name;
        // Colours are judged as they end up.
        for (const one of document.getAnimations()) if (one instanceof CSSTransition) one.finish();
        const all = { iframes: false, preload: false, resultTypes: ["violations"], ...own };
        return (await axe.run(within, all)).violations.map(
          ({ id, nodes: [node] }) => `${id} at ${node.target}: ${node.failureSummary}`,
        );
      },
      theme,
      options,
    );
    faults.push(...found.map((fault) => `${state}, ${theme}: ${fault}`));
  };
  return {
    /** Every rule, in the light theme. */
    whole: (state) => run(state, "light", {}),

    /** The contrast in the other themes, which change only colours. `within` selects a part of the page. */
    async themes(state, within = undefined) {
      const contrast = { within, runOnly: ["color-contrast", "link-in-text-block"] };
      for (const theme of Object.keys(THEMES))
        if (theme !== "light" && theme !== "system") await run(state, theme, contrast);
      await emulate({ "prefers-color-scheme": "dark" });
      await run(`${state} on a dark system`, "contrast", contrast);
      await emulate({});
    },

    /** The rules that depend on the layout, at 200% zoom in forced colours and with reduced motion. */
    async zoomed(state) {
      const viewport = page.viewport();
      await page.setViewport({ width: 520, height: 400, deviceScaleFactor: 2 });
      await emulate({ "forced-colors": "active", "prefers-reduced-motion": "reduce" });
      // Forced colours are the system's, and axe misreads them.
      const runOnly = ["scrollable-region-focusable", "button-name", "link-name", "label"];
      await run(`${state} zoomed`, "system", { runOnly });
      const found = await page.evaluate(() => [
        document.documentElement.scrollWidth > innerWidth && "it scrolls sideways",
        Array.from(document.querySelectorAll("*"), (one) => getComputedStyle(one)).some(
          (style) =>
            style.animationName !== "none" || Number.parseFloat(style.transitionDuration) > 0,
        ) && "something moves",
      ]);
      faults.push(...found.filter(Boolean).map((fault) => `${state} zoomed: ${fault}`));
      await emulate({});
      await page.setViewport(viewport);
    },
  };
}
