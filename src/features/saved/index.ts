/**
 * Saved tabs: putting tabs away, naming windows, and bringing both back.
 *
 * A saved set is a bookmark folder of tabs, with a subfolder for each group. The folder's title is
 * the set's name. An open window can carry that name, and saving the window then updates the set.
 * What bookmarks cannot hold, such as pins, is stored separately as the set's details.
 */

import { isSingle } from "../../actions/batch";
import { findCommand } from "../../actions/find-prompt";
import { enqueueUndoWork } from "../../actions/undo";
import type { Candidate } from "../../completion/candidate";
import type { Action } from "../../completion/category";
import { browser } from "../../platform/browser";
import { report } from "../../platform/problems";
import { onSessionStart } from "../../platform/session-start";
import { windowNames } from "../../platform/tabs/window-names";
import { setApart } from "../bookmarks";
import { earlierChanges } from "../earlier-windows";
import type { Feature } from "../feature";
import type { GroupCandidate } from "../groups";
import type { TabCandidate, WindowCandidate } from "../tabs";
import { SETS_ADDED } from "./add-sets";
import { bookmarkFolderCategory, savedCategory, savedTabCategory } from "./categories";
import { savedSetsClaim } from "./claim";
import { migrateDeletedSets } from "./delete";
import { refreshJournal, replayJournal } from "./journal";
import { nameWindowCommand, nameWindowPrompt, saveWindow } from "./name-window";
import { refreshNames, WINDOW_NAMED } from "./names";
import { confirmPutAway, putAwayPrompt } from "./put-away";
import type { SaveScope } from "./save";
import { emptyFolderSource, folderSource, savedSource } from "./sources";
import { askToSwitch, switchToSavedAction } from "./switch";
import { compareClosedWindows } from "./unsaved-changes";
import { FOLDER_WRITTEN } from "./write";

export { addSets, planAdding, SETS_ADDED } from "./add-sets";
export { keepingDetails } from "./keep-details";
export { renameWindow } from "./name-window";

function putAwayAction<C extends Candidate>(
  scopeOf: (targets: readonly C[]) => SaveScope,
): Action<C> {
  return {
    name: "put-away",
    title: "Put away",
    description: "Save under a name, and close",
    phrases:
      "~stash/shelve/park/archive, save later, save and close, ~save/store session/workspace",
    icon: "archive",
    group: "Organize",
    effect: "undoable",
    prompt: (targets) => putAwayPrompt(scopeOf(targets)),
  };
}

const WINDOW_ACTIONS: readonly Action<WindowCandidate>[] = [
  putAwayAction((windows) => ({ windowIds: windows.map(({ windowId }) => windowId) })),
  {
    name: "name-window",
    title: "Name",
    description: "Save its tabs under a name, and keep them open",
    phrases: "rename/label/title window?",
    icon: "tag",
    group: "Organize",
    effect: "undoable",
    applies: isSingle,
    prompt: ([{ windowId }]) => nameWindowPrompt(windowId),
  },
  {
    name: "save-window",
    title: "Save",
    description: "Under its name, as it is now",
    phrases: "save/update session/workspace",
    icon: "bookmark",
    group: "Organize",
    effect: "undoable",
    applies: isSingle,
    run: ([{ windowId }]) => saveWindow(windowId),
  },
];

/**
 * Returns a function that queues `task` behind the running undo step. Calls made while the task is
 * waiting are merged into that one run.
 */
function afterStep(task: () => Promise<void>): () => void {
  let isQueued = false;
  return () => {
    if (isQueued) return;
    isQueued = true;
    enqueueUndoWork(() => {
      isQueued = false;
      return task();
    }).catch(report("Could not keep track of the saved tabs."));
  };
}

function start(): void {
  const { bookmarks, windows } = browser;
  setApart(savedSetsClaim);
  const [names, journal] = [afterStep(refreshNames), afterStep(refreshJournal)];
  for (const event of [bookmarks?.onChanged, bookmarks?.onMoved, bookmarks?.onRemoved]) {
    event?.addListener(names);
    event?.addListener(journal);
  }
  windows.onRemoved.addListener(names);
  windowNames.watch(names, new AbortController().signal);
  earlierChanges.watch(afterStep(compareClosedWindows), new AbortController().signal);
  onSessionStart(afterStep(() => replayJournal().then(migrateDeletedSets)));
}

export const feature: Feature = {
  sources: [folderSource, emptyFolderSource, savedSource],
  categories: [savedCategory, savedTabCategory, bookmarkFolderCategory],
  actions: {
    tab: [putAwayAction<TabCandidate>((tabs) => ({ tabIds: tabs.map(({ tabId }) => tabId) }))],
    group: [
      putAwayAction<GroupCandidate>((groups) => ({
        tabIds: groups.flatMap(({ tabs }) => tabs.map(({ tabId }) => tabId)),
      })),
    ],
    window: WINDOW_ACTIONS,
    saved: [switchToSavedAction],
    "earlier-window": [switchToSavedAction],
  },
  commands: [
    findCommand(
      [savedSource],
      "Bring back saved tabs",
      "What was put away, and named windows",
      "sessions/workspaces/unstash, saved/stashed/archived/named/parked sessions/workspaces/windows/tabs, load/open/switch/change/resume saved? session/workspace, restore/reopen saved/stashed session/workspace/window/tabs, restore workspace/stash, session manager, delete/remove saved? session/workspace",
    ),
    {
      name: "put-away",
      title: "Put this window away",
      description: "Save its tabs under a name, and close them",
      phrases:
        "stash/shelve, ~onetab, stash/shelve/park/archive/store/snooze all? tabs/window/session/everything, put all? tabs/everything away, put away all? tabs/window, save all? tabs/window/session later, save and close all? tabs/window?, send all? tabs onetab, ~save session/workspace/tabs",
      isQuestion: true,
      prompt: ({ origin }) => putAwayPrompt({ windowIds: [origin.windowId] }),
    },
    nameWindowCommand,
    {
      name: "save-window",
      title: "Save this window",
      description: "Under its name, as it is now",
      phrases:
        "save/update/overwrite session/workspace/window, save all? open? tabs, save all? open? tabs/window session/workspace",
      effect: "undoable",
      run: ({ origin }) => saveWindow(origin.windowId),
    },
    confirmPutAway,
    askToSwitch,
  ],
  // Saved tabs are bookmarks, so they stay when their pages leave history.
  data: { changes: [FOLDER_WRITTEN, SETS_ADDED, WINDOW_NAMED] },
  hooks: { start },
};
