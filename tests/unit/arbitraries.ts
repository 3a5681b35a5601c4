/** Text from a small alphabet, so that random queries often match random pages. */

import fc from "fast-check";

const PIECES = [
  ..."aabbcAB12  -/.'",
  ...["git", "Hub", "table", "tabel", "é", "e\u0301", "ß", "İ", "Σ", "ς", "ﬃ", "ｶﾞ", "Ж", "ж"],
  ...["tables", "bus", "buses", "Ü", "ue", "1,200", "1200", '"'],
  ...["東", "京", "한", "🎉", "𠮷", "’", "\u200b", "%C3%A9", "%E4"],
  ...["阿", "八", "北", "长", "安", "ba", "an", "ch", "ㅎ", "하", "하나", "핝", "か", "カ", "n"],
];
const SYNTAX = [..."!&=^~,%*?+|$\\()[]{}", "..", ".*", "{1,2}", "\\ ", "https://", "\ud83c"];

const of = (pieces, maxLength) => fc.string({ unit: fc.constantFrom(...pieces), maxLength });

export const text = of(PIECES, 12);
export const wildInput = fc.oneof(
  of([...PIECES, ...SYNTAX, ...SYNTAX], 14),
  fc.string({ unit: "binary" }),
);

const component = fc
  .tuple(
    fc.constantFrom("", "", "", "", "", "!", "=", "^", "~", ",", "%", "!~"),
    of(PIECES, 3),
    fc.constantFrom("", "", "", "", "", "*b", "|c", "$", "+a", "*{a,git}", "[ab]1", "?", "\\d"),
  )
  .map((parts) => parts.join(""));
export const query = fc.array(component, { maxLength: 3 }).map((all) => all.join(" "));

export const url = fc
  .tuple(fc.constantFrom("www.a.test", "git.b1.test", "xn--bcher-kva.test", "c"), of(PIECES, 4))
  .map(([host, path]) => new URL(`https://${host}/${path}`).href);
