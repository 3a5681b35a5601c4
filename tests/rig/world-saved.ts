/** The model of the saved tabs: what was put away under each name, and has not been brought back. */

export const urlsOf = (tabs) => tabs.map(({ url }) => url);

/** What is left of `some` once each of `others` has cancelled one with its URL. */
export function without(some, others) {
  const left = [...some];
  for (const { url } of others) {
    const at = left.findIndex((one) => one.url === url);
    if (at >= 0) left.splice(at, 1);
  }
  return left;
}

export class SavedModel {
  /**
   * By name: the `tabs` that its folder must hold. It may hold others only if it `isFollowed`, which
   * it is once it has had a window.
   */
  readonly names = new Map();

  constructor(private readonly rig) {}

  /** Gives the function that takes this back. A page that the name has already is not saved twice. */
  add(name, added) {
    const before = this.names.get(name);
    const { tabs = [], isFollowed = false } = before ?? {};
    this.names.set(name, { tabs: [...tabs, ...without(added, tabs)], isFollowed });
    return () => (before ? this.names.set(name, before) : this.names.delete(name));
  }

  broughtBack(name) {
    this.names.set(name, { tabs: [], isFollowed: true });
  }

  /** The browser's bookmarks: the `folders` of tabs by their names, and the `plain` ones. */
  async read() {
    const [{ children }] = await this.rig.chrome(() => chrome.bookmarks.getTree());
    const nodes = children.flatMap((top) => top.children);
    const tabsIn = (parent, group = undefined) =>
      parent.children.flatMap((node) =>
        node.url ? { url: node.url, group } : tabsIn(node, node.title),
      );
    return {
      plain: nodes.filter(({ url }) => url),
      folders: nodes
        .flatMap((root) => root.children ?? [])
        .map((folder) => ({ name: folder.title, tabs: tabsIn(folder) })),
    };
  }

  async tabsOf(name) {
    return (await this.read()).folders.find((folder) => folder.name === name).tabs;
  }

  /** How `folders` differ from the model. A tab that is `unsaved` was closed with nothing to show for it. */
  differences(folders) {
    const pairs = [...this.names].map(([name, model]) => ({
      ...model,
      found: folders.find((folder) => folder.name === name)?.tabs ?? [],
    }));
    return {
      names: folders.map(({ name }) => name).sort(),
      unsaved: urlsOf(pairs.flatMap(({ tabs, found }) => without(tabs, found))),
      savedUnasked: urlsOf(
        pairs.flatMap(({ tabs, found, isFollowed }) => (isFollowed ? [] : without(found, tabs))),
      ),
    };
  }
}
