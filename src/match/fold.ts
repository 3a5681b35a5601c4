/** Folds accents, width and typographic punctuation away. Case is kept. */

export type Span = readonly [start: number, end: number];

const NON_ASCII = /[^\0-\x7f]/;

// Accents, Hebrew and Arabic vowel points, variation selectors and invisible formatting. Marks that
// make another letter, such as the Japanese voicing marks and Indic vowel signs, stay.
const DROPPED =
  /[\u0300-\u036f\u0591-\u05bd\u05c1\u05c2\u064b-\u0655]|[\ufe00-\ufe0f]|[\u00ad\u200b-\u200f\u202a-\u202e\u2066-\u2069]/g;

/** Characters that Unicode does not decompose, by what people type for them. */
const TYPED_AS: Readonly<Record<string, string>> = {
  "'": "‘’‚‛′ʼ",
  '"': "“”„‟«»",
  "-": "‐‒–—―−",
  ss: "ß",
  SS: "ẞ",
  ae: "æ",
  AE: "Æ",
  oe: "œ",
  OE: "Œ",
  th: "þ",
  Th: "Þ",
  d: "đð",
  D: "ĐÐ",
  h: "ħ",
  H: "Ħ",
  i: "ı",
  l: "ł",
  L: "Ł",
  o: "ø",
  O: "Ø",
  σ: "ς",
};

const replacements = new Map(
  Object.entries(TYPED_AS).flatMap(([plain, chars]) => [...chars].map((char) => [char, plain])),
);
const REPLACED = new RegExp(`[${[...replacements.keys()].join("")}]`, "g");

export function fold(text: string): string {
  if (!NON_ASCII.test(text)) return text;
  return text
    .normalize("NFKD")
    .replace(DROPPED, "")
    .replace(REPLACED, (char) => replacements.get(char) ?? char)
    .normalize("NFC");
}

let graphemes: Intl.Segmenter | undefined;

/** Carries spans of `fold(raw)` back to `raw`, widened to whole graphemes. */
export function unfold(raw: string, spans: readonly Span[]): readonly Span[] {
  if (spans.length === 0 || !NON_ASCII.test(raw)) return spans;
  graphemes ??= new Intl.Segmenter();
  const reach = Math.max(...spans.map(([, end]) => end));
  const origins: Span[] = [];
  for (const { segment, index } of graphemes.segment(raw)) {
    if (origins.length >= reach) break;
    for (let n = fold(segment).length; n > 0; n--) origins.push([index, index + segment.length]);
  }
  return spans.map(([start, end]) => [
    origins[start]?.[0] ?? raw.length,
    origins[end - 1]?.[1] ?? raw.length,
  ]);
}
