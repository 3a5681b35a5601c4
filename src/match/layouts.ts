/** Retypes text as it would have come out with another keyboard layout active. */

const QWERTY = "`qwertyuiop[]asdfghjkl;'zxcvbnm,./";

/** The same keys, in the same order. A space stands for a key that gives no single letter. */
const LAYOUTS: readonly string[] = [
  "ёйцукенгшщзхъфывапролджэячсмитьбю.", // Russian
  "'йцукенгшщзхїфівапролджєячсмитьбю.", // Ukrainian
  " ;ςερτυθιοπ  ασδφγηξκλ  ζχψωβνμ,./", // Greek
  ";/'קראטוןםפ  שדגכעיחלךף,זסבהנמצתץ.", // Hebrew
  "ذضصثقفغعهخحجدشسيبلاتنمكطئءؤر ىةوزظ", // Arabic
];

export type Retype = (text: string) => string;

function between(from: string, to: string): Retype {
  return (text) =>
    text.toLowerCase().replace(/\S/g, (char) => to[from.indexOf(char)]?.trim() || char);
}

/** The retypings that make sense for `text`: out of the layouts it is in, or else into each. */
export function retypingsFor(text: string): Retype[] {
  const foreign = text.toLowerCase().match(/(?![a-z])\p{L}/gu);
  if (!foreign) return LAYOUTS.map((layout) => between(QWERTY, layout));
  return LAYOUTS.filter((layout) => foreign.every((letter) => layout.includes(letter))).map(
    (layout) => between(layout, QWERTY),
  );
}
