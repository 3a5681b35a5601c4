/** What a half-composed Hangul character can become as more keys of a 2-set keyboard are pressed. */

const FIRST_SYLLABLE = 0xac00;
/** Flattening turns a consonant that stands alone into the initial of that sound. */
const FIRST_INITIAL = 0x1100;
const VOWEL_COUNT = 21;
const FINAL_COUNT = 28;
const PER_INITIAL = VOWEL_COUNT * FINAL_COUNT;

// These three lists are in Unicode's order, in which compounds follow the letter they start with.
const INITIALS = "ㄱㄲㄴㄷㄸㄹㅁㅂㅃㅅㅆㅇㅈㅉㅊㅋㅌㅍㅎ";
const VOWELS = "ㅏ ㅐ ㅑ ㅒ ㅓ ㅔ ㅕ ㅖ ㅗ ㅗㅏ ㅗㅐ ㅗㅣ ㅛ ㅜ ㅜㅓ ㅜㅔ ㅜㅣ ㅠ ㅡ ㅡㅣ ㅣ".split(
  " ",
);
const FINALS =
  " ㄱ ㄲ ㄱㅅ ㄴ ㄴㅈ ㄴㅎ ㄷ ㄹ ㄹㄱ ㄹㅁ ㄹㅂ ㄹㅅ ㄹㅌ ㄹㅍ ㄹㅎ ㅁ ㅂ ㅂㅅ ㅅ ㅆ ㅇ ㅈ ㅊ ㅋ ㅌ ㅍ ㅎ".split(
    " ",
  );

function range(first: number, count: number): string {
  return `[${String.fromCharCode(first)}-${String.fromCharCode(first + count - 1)}]`;
}

function withInitial(initial: number): string {
  return range(FIRST_SYLLABLE + initial * PER_INITIAL, PER_INITIAL);
}

/** A pattern for the syllables that start with a lone consonant; undefined for other characters. */
export function consonantPattern(char: string): string | undefined {
  const initial = char.charCodeAt(0) - FIRST_INITIAL;
  return initial >= 0 && initial < INITIALS.length ? withInitial(initial) : undefined;
}

/** A pattern for all that a syllable can become; undefined for other characters. */
export function syllablePattern(char: string): string | undefined {
  const code = char.charCodeAt(0);
  const number = code - FIRST_SYLLABLE;
  if (!(number >= 0 && number < INITIALS.length * PER_INITIAL)) return undefined;
  const final = FINALS[number % FINAL_COUNT];
  if (final === "") {
    const vowel = VOWELS[(number / FINAL_COUNT) % VOWEL_COUNT];
    return range(code, VOWELS.filter((one) => one.startsWith(vowel)).length * FINAL_COUNT);
  }
  // The final may grow into a compound, or a vowel may take its last consonant to the next syllable.
  const grown = FINALS.flatMap((one, n) => (one.startsWith(final) ? n : []));
  const withFinal = (n: number): string => String.fromCharCode(code - (number % FINAL_COUNT) + n);
  const left = withFinal(FINALS.indexOf(final.slice(0, -1)));
  return `(?:[${grown.map(withFinal).join("")}]|${left}${withInitial(INITIALS.indexOf(final.slice(-1)))})`;
}
