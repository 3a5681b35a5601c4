/** The calls that the editing page makes to the worker. */

import type { Warning } from "../../completion/category";
import type { EditScope, Listing } from "./listing";
import type { Staleness } from "./plan";

export const PAGE_PATH = "src/features/edit-as-text/page/index.html";

/**
 * What the page edits. The page holds it, and the worker keeps a copy for when the page reloads.
 */
export interface Draft {
  readonly id: string;
  readonly scope: EditScope;
  readonly listing: Listing;
  /**
   * When `listing` was made. A draft keeps its `id` when it is listed again, so this time tells its
   * listings apart.
   */
  readonly listedAt: number;
  readonly text: string;
}

export type Answer =
  /** Nothing was done. To go on, apply again and pass `warning` as confirmed. */
  | { readonly kind: "question"; readonly warning: Required<Warning> }
  | {
      readonly kind: "applied";
      readonly message: string;
      /** Whole sentences on what failed or was left alone. */
      readonly remarks: readonly string[];
      readonly isFailure: boolean;
      /** The step of undo, if anything changed. */
      readonly stepId?: string;
      /** The scope with all that was added. */
      readonly scope: EditScope;
    };

declare module "../../settings/declaration" {
  interface FeatureCalls {
    /** Resolves to the stored draft, or to undefined if it is no longer kept. */
    "edit-as-text.open"(id: string): Promise<Draft | undefined>;
    /** Lists the scope as it is now, and stores that in place of the draft. */
    "edit-as-text.restart"(id: string, scope: EditScope): Promise<Draft>;
    /** Stores the text, and resolves to whether the draft is still kept with that listing. */
    "edit-as-text.save"(edited: Pick<Draft, "id" | "listedAt" | "text">): Promise<boolean>;
    "edit-as-text.check"(listing: Listing): Promise<Staleness>;
    "edit-as-text.apply"(draft: Draft, confirmed?: Warning): Promise<Answer>;
  }
}
