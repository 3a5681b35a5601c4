/**
 * Reads the files of Session Buddy and Tab Session Manager, which both hold sessions of windows.
 */

import * as v from "valibot";
import { GROUP_COLORS } from "../../../settings/stored-tab";
import type { ListedSet } from "./found";
import { FLAG, type JsonFormat, listWith, TEXT } from "./json-format";

/** Both tools store tabs and groups much as the browser's API gives them. */
const TAB = v.object({
  url: TEXT,
  pendingUrl: TEXT,
  title: TEXT,
  pinned: FLAG,
  active: FLAG,
  incognito: FLAG,
  index: v.nullish(v.number(), 0),
  groupId: v.nullish(v.union([v.number(), v.string()]), -1),
});
const GROUPS = v.nullish(
  v.array(
    v.object({
      id: v.union([v.number(), v.string()]),
      title: TEXT,
      color: v.fallback(v.optional(v.picklist(GROUP_COLORS)), undefined),
      collapsed: FLAG,
    }),
  ),
  [],
);
const NO_GROUP = -1;

interface SessionWindow {
  readonly title?: string;
  readonly incognito?: boolean;
  readonly tabs: readonly v.InferOutput<typeof TAB>[];
}

/**
 * Makes a set of each window, because a set comes back as one window with its own pins and groups.
 * The sets of the session “Garden” are named “Garden: Planning” if the window has a title, and
 * otherwise “Garden”, “Garden (2)” and so on.
 */
function setsOf(
  session: string,
  windows: readonly SessionWindow[],
  groups: v.InferOutput<typeof GROUPS>,
): ListedSet[] {
  const described = new Map(groups.map(({ id, ...group }) => [id, group]));
  const numbers = new Map<number | string, number>();
  const groupOf = (id: number | string): ListedSet["tabs"][number]["group"] => {
    if (id === NO_GROUP) return undefined;
    const number = numbers.get(id) ?? numbers.size;
    numbers.set(id, number);
    return { number, title: "", ...described.get(id) };
  };
  let untitled = 0;
  return windows.map(({ title, incognito, tabs }) => {
    const listed = tabs.map((tab) => ({
      url: tab.url || tab.pendingUrl,
      title: tab.title,
      pinned: tab.pinned,
      active: tab.active || undefined,
      group: groupOf(tab.groupId),
      isPrivate: incognito || tab.incognito,
    }));
    if (title) return { name: session ? `${session}: ${title}` : title, tabs: listed };
    if (listed.some(({ isPrivate }) => !isPrivate)) untitled++;
    return { name: session && untitled > 1 ? `${session} (${untitled})` : session, tabs: listed };
  });
}

const WINDOW = { title: TEXT, incognito: FLAG };

const BUDDY_4 = v.object({
  collections: v.array(
    v.object({
      title: TEXT,
      folders: v.array(v.object({ ...WINDOW, links: v.array(TAB), groups: GROUPS })),
    }),
  ),
});

export const sessionBuddy4: JsonFormat = {
  name: "Session Buddy",
  keys: ["collections", "folders"],
  recognizes: (json) => v.is(v.object({ collections: listWith("folders") }), json),
  read: (json) =>
    v.parse(BUDDY_4, json).collections.flatMap(({ title, folders }) =>
      setsOf(
        title,
        folders.map(({ links, ...folder }) => ({ ...folder, tabs: links })),
        folders.flatMap(({ groups }) => groups),
      ),
    ),
};

const BUDDY_3 = v.object({
  sessions: v.array(
    v.object({
      name: TEXT,
      title: TEXT,
      windows: v.array(v.object({ ...WINDOW, nx_title: TEXT, tabs: v.array(TAB) })),
    }),
  ),
});

export const sessionBuddy3: JsonFormat = {
  name: "Session Buddy",
  keys: ["sessions", "windows"],
  recognizes: (json) => v.is(v.object({ sessions: listWith("windows") }), json),
  read: (json) =>
    v.parse(BUDDY_3, json).sessions.flatMap(({ name, title, windows }) =>
      setsOf(
        name || title,
        windows.map((one) => ({ ...one, title: one.nx_title || one.title })),
        [],
      ),
    ),
};

const MANAGER = v.array(
  v.object({
    name: TEXT,
    windows: v.record(v.string(), v.record(v.string(), TAB)),
    windowsInfo: v.nullish(v.record(v.string(), v.object({ incognito: FLAG })), {}),
    tabGroups: GROUPS,
  }),
);

export const tabSessionManager: JsonFormat = {
  name: "Tab Session Manager",
  keys: ["windows", "windowId"],
  recognizes: (json) => v.is(listWith("windows"), json),
  read: (json) =>
    v.parse(MANAGER, json).flatMap(({ name, windows, windowsInfo, tabGroups }) =>
      setsOf(
        name,
        Object.entries(windows).map(([id, tabs]) => ({
          incognito: windowsInfo[id]?.incognito,
          tabs: Object.values(tabs).sort((a, b) => a.index - b.index),
        })),
        tabGroups,
      ),
    ),
};
