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

/** Whether the colour of a match is really on the screen. The prompt's page decodes the picture. */
export async function painted(page, prompt) {
  const picture = await page.screenshot({ encoding: "base64", captureBeyondViewport: false });
  return prompt.page.evaluate(async (base64) => {
    const bitmap = await createImageBitmap(
      new Blob([Uint8Array.from(atob(base64), (char) => char.charCodeAt(0))]),
    );
    const canvas = new OffscreenCanvas(bitmap.width, bitmap.height).getContext("2d");
    canvas.drawImage(bitmap, 0, 0);
    return new Uint32Array(
      canvas.getImageData(0, 0, bitmap.width, bitmap.height).data.buffer,
    ).includes(0xff4ad5ff);
  }, picture);
}
