/** A near miss is a row that has all the words of a query but one. */

import { Matcher, type Term } from "./matcher";
import type { Component, Query } from "./query";
import { ignoringCase, isPattern, isPlainWord, termAsTyped } from "./styles";
import { COMMON_WORD, SLACK } from "./weights";

/** An input of more words has no near miss: it is a sentence, which one word less would not find. */
const MAX_NEAR_MISS_WORDS = 8;
/** What is left of a near miss must have a word this long, or it would match nearly every row. */
const MIN_KEPT_LENGTH = 3;

/** Each word that a near miss may lack, as a query of its own. None if the query can have no near miss. */
export function wordsToMiss(query: Query): Map<Component, Matcher> {
  const wanted = query.components.filter(({ negated, inAnnotation }) => !negated && !inAnnotation);
  const isSuitable =
    wanted.length <= MAX_NEAR_MISS_WORDS && !wanted.some(({ text }) => isPattern(text));
  const leavesEnough = (word: Component): boolean =>
    wanted.some(
      (one) =>
        one !== word && (one.text.length >= MIN_KEPT_LENGTH || /[^\0-\u2fff]/.test(one.text)),
    );
  const words = isSuitable ? wanted.filter((one) => isPlainWord(one) && leavesEnough(one)) : [];
  return new Map(words.map((word) => [word, new Matcher([termAsTyped(word, false)])]));
}

/** Matches rows that lack one of the words in `counts`. The more rows have that word, the less it is missed. */
export function nearMiss(query: Query, counts: ReadonlyMap<Component, number>): Matcher {
  const terms = ignoringCase(query).map((term, n): Term => {
    const count = counts.get(query.components[n]);
    if (count === undefined) return term;
    return { ...term, otherwise: { cost: SLACK.all, points: COMMON_WORD * Math.log1p(count) } };
  });
  return new Matcher(terms, SLACK.all);
}
