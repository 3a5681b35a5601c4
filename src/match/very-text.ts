/** Reads input that looks like syntax as plain text, for titles that hold that very text: `t shirt`, `#4832`, `&str`. */

import { wordsOf } from "./chars";
import { Zone } from "./fields";
import { type Finder, needleOf } from "./finders/finder";
import { escapeRegExp } from "./finders/literal";
import { unfold } from "./fold";
import { hit, literalFit } from "./hit";
import { Matcher, type Term } from "./matcher";
import { hasAffix, parseQuery, tokensOf } from "./query";
import { termAsTyped } from "./styles";

/** With fewer characters after its sign or key, text is found by chance while it is being typed. */
const MIN_LENGTH = 3;

/** What made the input narrow the list, if its text did. */
export type Trap = { readonly key: string } | "first word";

function inTitle(text: string, pattern: string): Term {
  // In “don't stop” and “Q&A”, no word starts with `t stop` or `&a`.
  const atWordStart = new RegExp(`(?<![^\\s([<"\`])${pattern}`);
  const finder: Finder = {
    needs: wordsOf(needleOf(text, false)).map((word) => ({ text: word })),
    find(field, spans) {
      const found = field.zone === Zone.title ? atWordStart.exec(field.lower) : null;
      if (!found) return 0;
      const end = found.index + found[0].length;
      spans?.push(...unfold(field.raw, [[found.index, end]]));
      return hit(literalFit(field.folded, found.index, end), Zone.title, found.index);
    },
  };
  return { kind: "literal", text, negated: false, inAnnotation: false, finder };
}

/** Undefined if nothing in the input is read as syntax that could be ordinary text. */
export function veryText(input: string, affixesAtEnd: boolean, trap?: Trap): Matcher | undefined {
  if (!trap && !/[!&=^~,%]/.test(input)) return undefined;
  const key = typeof trap === "object" ? trap.key : "";
  const tokens = tokensOf(input);
  const isSyntax = (token: string, n: number): boolean =>
    n === 0 && trap
      ? token.length >= MIN_LENGTH
      : token.length > MIN_LENGTH && hasAffix(token, affixesAtEnd);
  if (trap ? !isSyntax(tokens[0] ?? "", 0) : !tokens.some(isSyntax)) return undefined;
  const terms = tokens.flatMap((token, n): Term[] => {
    const pattern = escapeRegExp(needleOf(token, false));
    if (n === 0 && key)
      return [inTitle(`${key} ${token}`, `${needleOf(key, false)}[\\s-]${pattern}`)];
    if (isSyntax(token, n)) return [inTitle(token, pattern)];
    return parseQuery(token, affixesAtEnd).components.map((one) => termAsTyped(one, false));
  });
  return new Matcher(terms);
}
