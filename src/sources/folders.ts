/** Bookmark folders, completed a path segment at a time like file names. */

import type { Candidate } from "../completion/candidate";
import type { Outcome } from "../completion/outcome";
import type { Prompt } from "../completion/prompt";
import type { Source } from "../completion/source";
import { browser } from "../platform/browser";
import { allBookmarks, type Folder } from "../stores/bookmarks";

/** A slash in a folder's name is shown as a division slash, so that it does not end the segment. */
function segmentOf(title: string): string {
  return title.replaceAll("/", "∕").trim();
}

function segmentsOf(path: string): string[] {
  return path.split("/").map(segmentOf).filter(Boolean);
}

function isAt({ path }: Folder, segments: readonly string[]): boolean {
  return segments.every(
    (segment, n) => segmentOf(path[n] ?? "").toLowerCase() === segment.toLowerCase(),
  );
}

function find(folders: readonly Folder[], segments: readonly string[]): Folder | undefined {
  return folders.find((folder) => folder.path.length === segments.length && isAt(folder, segments));
}

/** Creates what is missing of the path. One that starts at no root goes in the browser's default folder. */
async function create(segments: readonly string[]): Promise<string | undefined> {
  const { folders } = await allBookmarks.get();
  let parentId: string | undefined;
  for (const [n, title] of segments.entries()) {
    parentId = (
      find(folders, segments.slice(0, n + 1)) ??
      (await browser.bookmarks.create({ parentId, title }))
    ).id;
  }
  return parentId;
}

function listing(folders: readonly Folder[], directory: string): Candidate[] {
  const segments = segmentsOf(directory);
  const here = find(folders, segments);
  const icon = { glyph: "folder" } as const;
  const children = folders
    .filter((folder) => folder.path.length === segments.length + 1 && isAt(folder, segments))
    .map(({ id, path }) => {
      const title = segmentOf(path[segments.length]);
      return { id, title, completion: `${title}/`, icon };
    });
  return here
    ? [
        { id: here.id, title: ".", detail: `${here.path.at(-1)} itself`, completion: "", icon },
        ...children,
      ]
    : children;
}

export async function folderPrompt(
  label: string,
  use: (folderId: string | undefined) => Promise<Outcome>,
): Promise<Prompt> {
  const { folders } = await allBookmarks.get();
  const source: Source = {
    name: "folders",
    title: "Folders",
    category: "folder",
    async *async(directory) {
      yield listing(folders, directory);
    },
    action: ({ id }) => use(id),
    new(input) {
      const segments = segmentsOf(input);
      if (segments.length === 0 || find(folders, segments)) return [];
      const title = `New folder “${segments.at(-1)}”`;
      return [
        {
          id: "folder",
          title,
          detail: segments.join("/"),
          icon: { glyph: "add" },
          accept: () => create(segments).then(use),
        },
      ];
    },
  };
  return {
    label,
    placeholder: "Folder",
    verb: "Choose",
    sources: [source],
    match: "confirm",
    alwaysOffer: true,
    initialInput: folders.length > 0 ? `${segmentOf(folders[0].path[0])}/` : "",
    history: "folder",
    split(input) {
      const boundary = input.lastIndexOf("/") + 1;
      return { search: input.slice(0, boundary), filter: input.slice(boundary) };
    },
  };
}
