/**
 * The ids of the tabs whose pages hold typed text that has not been submitted. The text itself is
 * never stored.
 */

import { ChangeEmitter } from "../cached-query";
import { Stored } from "../stored";

const stored = new Stored<readonly number[]>({
  area: "session",
  key: "edited-tabs",
  isPreloaded: true,
  empty: [],
});

class EditedTabs extends ChangeEmitter {
  /**
   * Resolves to the tabs' current ids. No page is asked, so a frozen or busy tab delays nothing.
   */
  read(): Promise<readonly number[]> {
    return stored.read();
  }

  async set(tabId: number, isEdited: boolean): Promise<void> {
    await stored.read();
    if (stored.now.includes(tabId) === isEdited) return;
    await stored.update((ids) => (isEdited ? [...ids, tabId] : ids.filter((id) => id !== tabId)));
    this.emit();
  }
}

export const editedTabs = new EditedTabs();
