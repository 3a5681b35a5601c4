import type { Clip } from "../completion/outcome";

/**
 * Puts a clip on the clipboard, or throws. A page's permissions policy may forbid the clipboard
 * API, and an http page lacks it, as in Firefox does the overlay's frame in such a page. The older
 * `execCommand` works in both cases.
 *
 * The prompt calls this function. Without a prompt it is serialised and injected into the page, so
 * it must be self-contained. It resolves to true, because an injected script's failure is
 * undefined.
 */
export async function writeClipboard({ text, html }: Clip): Promise<true> {
  const forms = { "text/plain": text, ...(html && { "text/html": html }) };
  try {
    await navigator.clipboard.write([
      new ClipboardItem(
        Object.fromEntries(
          Object.entries(forms).map(([type, data]) => [type, new Blob([data], { type })]),
        ),
      ),
    ]);
  } catch (error) {
    const write = (event: ClipboardEvent): void => {
      for (const [type, data] of Object.entries(forms)) event.clipboardData?.setData(type, data);
      event.preventDefault();
    };
    document.addEventListener("copy", write);
    const isCopied = document.execCommand("copy");
    document.removeEventListener("copy", write);
    if (!isCopied) throw error;
  }
  return true;
}
