import { refindingFigures } from "../tasks";

/** Puts `input` in the field, and gives the URLs of its final rows. */
async function urlsFor(input) {
  const [field, list] = ["input", "[role=listbox]"].map((one) => document.querySelector(one));
  field.value = input;
  field.dispatchEvent(new InputEvent("input", { bubbles: true }));
  while (list.ariaBusy === "true") await new Promise((resolve) => setTimeout(resolve, 1));
  return Array.from(list.querySelectorAll("[role=option]"), (row) => row.dataset.url);
}

export const refinding = {
  name: "refinding",
  about: "the re-finding tasks through the real prompt",
  async *run({ corpus, browsers }) {
    const { page } = await (await browsers.rig()).promptInTab();
    const label = `${corpus.tabs.length} tabs`;
    yield* refindingFigures(label, corpus.tasks, (input) => page.evaluate(urlsFor, input));
    await page.close();
  },
};
