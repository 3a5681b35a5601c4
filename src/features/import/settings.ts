import type { Declaration } from "../../settings/declaration";
import type { ImportResult } from "../../settings/importer";
import type { StoredTab } from "../../settings/stored-tab";

type Sets = readonly { readonly name?: string; readonly tabs: readonly StoredTab[] }[];

interface VisitedPage {
  readonly url: string;
  readonly title: string;
  readonly visits: readonly number[];
}

/** Identifies an import of history, and its step on the undo list. */
export interface HistoryImport {
  readonly importId: string;
  readonly stepId: string;
}

declare module "../../settings/declaration" {
  interface FeatureCalls {
    /** Counts the sets of tabs that are not among the saved tabs yet. */
    "import.countNewSets"(sets: Sets): Promise<number>;
    "import.addSets"(sets: Sets): Promise<ImportResult>;
    "import.keepsHistory"(): Promise<boolean>;
    /** Adds the import's step to the undo list. Call this before adding any page. */
    "import.beginHistory"(): Promise<HistoryImport>;
    /** Resolves to the number of visits that the archive did not have. */
    "import.addHistory"(run: HistoryImport, pages: readonly VisitedPage[]): Promise<number>;
    "import.finishHistory"(run: HistoryImport, addedVisits: number): Promise<ImportResult>;
  }
}

export const declaration: Declaration = {
  importNote:
    "Besides settings, Minibuffer reads tabs from OneTab, Session Buddy, Tab Session Manager, Toby, Arc and lists of links, and history from Google Takeout, Chromium, Firefox and its own archive.",
};
