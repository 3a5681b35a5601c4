/**
 * A Vite plugin that gives each page a copy of the modules that it imports, so that it and the worker are
 * one script each. Every file of an extension is a trip to the disk, and the prompt waits for all of them.
 */

const COPY = "?copy=";
const PLAIN_SCRIPT = /^[^\0?]+\.[cm]?[jt]sx?$/;

/** The bundler's own helpers, which it keeps in one small chunk for all entries. */
const RUNTIME = "\0rolldown/runtime.js";

/** Names the page that a module belongs to. The worker's modules belong to none. */
export function pageOf(id = "") {
  if (!id.endsWith(".html")) return id.split(COPY)[1];
  return id.slice(id.lastIndexOf("/src/") + 1).replace(/\W/g, "_");
}

export const ownChunks = {
  name: "own-chunks",
  enforce: "pre",
  apply: "build",
  async resolveId(source, importer, options) {
    const page = pageOf(importer);
    if (!page) return undefined;
    const found = await this.resolve(source, importer, { ...options, skipSelf: true });
    return found && PLAIN_SCRIPT.test(found.id) ? { ...found, id: found.id + COPY + page } : found;
  },
  generateBundle(_, bundle) {
    for (const chunk of Object.values(bundle)) {
      if (chunk.type !== "chunk" || chunk.isEntry) continue;
      // A chunk of style sheets alone leaves no script behind.
      const shared = chunk.moduleIds.filter((id) => id !== RUNTIME && !id.endsWith(".css"));
      if (shared.length > 0)
        this.error(`Each page must be one script, but these are apart: ${shared.join(", ")}`);
    }
  },
};
