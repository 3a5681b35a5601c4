import { READINGS_FILE } from "../match/spellings/readings";
import { browser } from "./browser";

/**
 * Reads the extension's file of pinyin readings. A service worker cannot `import()`, but may fetch.
 */
export async function loadReadings(): Promise<string> {
  const response = await fetch(browser.runtime.getURL(READINGS_FILE));
  if (!response.ok) throw new Error(`${READINGS_FILE} could not be read.`);
  return response.text();
}
