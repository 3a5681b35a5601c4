import fc from "fast-check";
import { expect, test } from "vitest";
import { deepestAlong, foldersIn, splitPath } from "../../src/features/bookmarks/folder-paths";
import { slotAt, withoutGaps } from "../../src/features/bookmarks/slots";

test("bookmarks keep their order through any deletions, restorings and deletions for good", () => {
  const step = fc.tuple(fc.constantFrom("delete", "delete", "restore", "purge"), fc.nat());
  fc.assert(
    fc.property(fc.array(step, { maxLength: 40, size: "max" }), (steps) => {
      const folder = [0, 1, 2, 3, 4, 5, 6, 7];
      const deleted = [];
      const gaps = () => deleted.map(({ slot }) => slot);
      for (const [kind, pick] of steps) {
        if (kind === "delete" && folder.length > 0) {
          const index = pick % folder.length;
          deleted.push({ slot: slotAt(index, gaps()), name: folder.splice(index, 1)[0] });
        } else if (kind !== "delete" && deleted.length > 0) {
          const [{ slot, name }] = deleted.splice(pick % deleted.length, 1);
          if (kind === "restore") folder.splice(withoutGaps(slot, gaps()), 0, name);
          else for (const other of deleted) other.slot = withoutGaps(other.slot, [slot]);
        }
        expect(folder).toEqual(folder.toSorted());
      }
    }),
  );
});

const FOLDERS = [
  "Bar",
  "Bar/Archive",
  "Bar/Other",
  "Other",
  "Other/Archive",
  "Other/Archive/2026",
].map((id) => ({ id, path: id.split("/") }));

test.for([
  ["Bar/Archive/2026", "Bar/Archive", ["2026"]],
  ["archive/2026", "Other/Archive/2026", []],
  ["Archive/2026/May", "Other/Archive/2026", ["May"]],
  ["Archive/2027", "Bar/Archive", ["2027"]],
  ["Other/New", "Other", ["New"]],
  ["2026/May", undefined, ["2026", "May"]],
])("the path %s goes on from %s", ([path, id, rest]) => {
  const { found, missing } = deepestAlong(FOLDERS, splitPath(path));
  expect([found?.id, missing]).toEqual([id, rest]);
});

test("a path without its root lists the folders in it", () => {
  expect(foldersIn(FOLDERS, ["archive"]).map(({ id }) => id)).toEqual(["Other/Archive/2026"]);
});
