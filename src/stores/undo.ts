/** What was closed, deleted or hidden through the prompt. Each entry is written before the deed. */

import type { TabGroups } from "../platform/browser";
import { Stored, trusted } from "../platform/stored";
import type { Hiding } from "../settings/hiding";

export interface ClosedTab {
  readonly url: string;
  readonly title: string;
  readonly windowId: number;
  readonly index: number;
  readonly pinned: boolean;
  readonly group?: TabGroups.TabGroup;
}

export interface DeletedBookmark {
  readonly url?: string;
  readonly title: string;
  readonly parentId?: string;
  readonly index: number;
}

export type Loss =
  | { readonly kind: "tabs"; readonly items: readonly ClosedTab[] }
  | { readonly kind: "bookmarks"; readonly items: readonly DeletedBookmark[] }
  | { readonly kind: "hidings"; readonly items: readonly Hiding[] };

const MAX_STEPS = 50;

const stored = new Stored<readonly Loss[]>({
  area: "session",
  key: "undo",
  version: 1,
  schema: trusted(),
  empty: [],
});

export const losses = {
  async latest(): Promise<Loss | undefined> {
    return (await stored.read())[0];
  },

  /** Rejects, and keeps the earlier ones, if there is no room for it. */
  async push(loss: Loss): Promise<void> {
    const before = await stored.read();
    await stored.set([loss, ...before].slice(0, MAX_STEPS)).catch(async () => {
      await stored.set(before);
      throw new Error(
        "That is too much to keep for undo, so nothing was removed. Take fewer at a time.",
      );
    });
  },

  /** Corrects the latest to what is really still lost, which may be nothing. */
  amend(loss: Loss): Promise<void> {
    return stored.update(([, ...earlier]) =>
      loss.items.length > 0 ? [loss, ...earlier] : earlier,
    );
  },

  /** Closed tabs only: a deleted bookmark is no part of history. */
  keepOnly(keep: (url: string) => boolean): Promise<void> {
    const thin = (loss: Loss): Loss =>
      loss.kind === "tabs" ? { ...loss, items: loss.items.filter(({ url }) => keep(url)) } : loss;
    return stored.update((known) => known.map(thin).filter(({ items }) => items.length > 0));
  },
};
