/**
 * How pasted text becomes input. A list of addresses keeps its lines, which tell where each title
 * ends. The text field cannot hold a line break, so it shows a sign in its place.
 */

const BREAK_SIGN = "↵";

/**
 * Whether text has several lines, and may be a list of addresses. The worker decides whether it is.
 */
export function keepsLines(pasted: string): boolean {
  const text = pasted.trim();
  if (!/[\r\n]/.test(text)) return false;
  return text.includes("://") || text.split(/\s+/).every((word) => word.includes("."));
}

export function inputOfPaste(pasted: string): string {
  return keepsLines(pasted) ? pasted.replace(/\r{0,2}\n|\r/g, "\n") : pasted.replace(/\s+/g, " ");
}

export const fieldTextOf = (input: string): string => input.replaceAll("\n", BREAK_SIGN);

export const inputOfField = (text: string): string => text.replaceAll(BREAK_SIGN, "\n");

/** Pasted lines that are not a list are one query, name or address. */
export const asOneLine = (input: string): string => input.replaceAll("\n", " ");
