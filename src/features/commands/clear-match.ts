/** Whether input names a command so clearly that the main prompt may list it unasked. */

import type { Candidate } from "../../completion/candidate";

/** Words that tell no command from another, and that many a web search has. */
const FILLERS = new Set("a an the this to in of by or it that for as with".split(" "));
/** With fewer letters, a word starts some command's by chance. */
const LETTERS_OF_A_START = 3;
/** A whole word of this length names a command wherever it stands in the title. */
const LETTERS_OF_A_NAME = 6;

function wordsOf(text: string): string[] {
  return text.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? [];
}

/**
 * Every word of the input must start a word of the title or the name. One word alone must also be the
 * first of either, or a long whole one: `close` and `extensions` name commands, but `page` does not.
 * Gives 0 for a command that is not named, and 1 for one that is. One whose whole name was typed gets 3,
 * or 2 if that is without its prefix, such as `tab:`.
 */
export function commandsNamedBy(input: string): (command: Candidate) => number {
  const typed = /[^\p{L}\s-]/u.test(input) ? [] : wordsOf(input);
  const telling = typed.filter((word) => !FILLERS.has(word));
  const word = telling.find(({ length }) => length >= LETTERS_OF_A_START);
  const name = typed.join("-");
  return ({ title, id }) => {
    if (id === name || id.endsWith(`:${name}`))
      return name.length >= LETTERS_OF_A_START ? 2 + Number(id === name) : 0;
    if (!word || !(id.includes(word) || title.toLowerCase().includes(word))) return 0;
    const [titled, named] = [title, id.replace(/^.*:/, "")].map(wordsOf);
    const own = [...titled, ...named];
    if (!typed.every((start) => own.some((one) => one.startsWith(start)))) return 0;
    const isWhole = word.length >= LETTERS_OF_A_NAME && own.includes(word);
    const isFirst = [titled, named].some(([first]) => first?.startsWith(word));
    return Number(telling.length > 1 || isWhole || isFirst);
  };
}
