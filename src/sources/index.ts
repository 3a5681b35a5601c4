import type { Source } from "../completion/source";
import { bookmarks } from "./bookmarks";
import { closed } from "./closed";
import { devices } from "./devices";
import { downloads } from "./downloads";
import { groups } from "./groups";
import { history } from "./history";
import { readingList } from "./reading-list";
import { projectSources } from "./site";
import { playingTabs, tabs, windowTabs } from "./tabs";
import { typed } from "./typed";

/** The sources of the main prompt, in the order they are listed while the input is empty. */
export const SOURCES: readonly Source[] = [
  tabs,
  groups,
  closed,
  bookmarks,
  ...readingList,
  devices,
  ...downloads,
  history,
  windowTabs,
  ...projectSources,
  playingTabs,
  typed,
];
