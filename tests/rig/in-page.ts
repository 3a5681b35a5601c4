/** What a preview within a page has done to it. */

export const filler = (word, count) =>
  Array.from({ length: count }, (_, n) => `<p>${word} ${n}</p>`).join("");

/** The text that is highlighted in the page or a frame of it, and how far down the screen it ends. */
export function lit(page) {
  return page.evaluate(() => {
    for (const view of [window, ...Array.from(frames)]) {
      const [line] = view.CSS.highlights.get("minibuffer-line") ?? [];
      if (!line) continue;
      const matches = [...view.CSS.highlights.get("minibuffer-match")];
      const { left, bottom } = (matches[0] ?? line).getBoundingClientRect();
      const hit = view.document.elementFromPoint(left + 2, bottom - 4);
      const [node] = [line.startContainer.getRootNode().host ?? line.startContainer];
      const y = bottom + (view.frameElement?.getBoundingClientRect().top ?? 0);
      return {
        line: String(line),
        match: matches.map(String),
        unclipped: y > 0 && Boolean(hit?.contains(node)),
        bottom: screenY + outerHeight - innerHeight + y,
      };
    }
    return undefined;
  });
}

export async function litAbovePrompt(page, prompt) {
  const { unclipped, bottom } = (await lit(page)) ?? {};
  return unclipped && bottom < (await prompt.page.evaluate(() => screenY - 20));
}
