import { reasonOf } from "../completion/outcome";
import { pause } from "./in-turn";

const RETRIES = 20;
const RETRY_MS = 50;

/** Chromium refuses to change tabs while the user drags one, which seldom lasts. */
export async function editingTabs<T>(edit: () => Promise<T>, retries = RETRIES): Promise<T> {
  try {
    return await edit();
  } catch (error) {
    if (retries === 0 || !reasonOf(error).includes("cannot be edited right now")) throw error;
    await pause(RETRY_MS);
    return editingTabs(edit, retries - 1);
  }
}
