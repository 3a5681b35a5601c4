import type { Vocabulary } from "../vocabulary";

export type VisitMatch = (start: number, end: number, fit: number) => void;

/** The text that a component stands for besides itself, as pinyin stands for Chinese characters. */
export interface Spelling {
  /** Spellings with the same key have the same matches. */
  readonly key: string;
  /**
   * Whether every match lies within one word, and so can be found in a vocabulary. If not, a match
   * holds all but the last of the component's words as typed.
   */
  readonly withinWord: boolean;
  /** Visits every match in flattened text. */
  search(text: string, visit: VisitMatch): void;
  /** Visits what `search` would in a vocabulary's text, but sooner. */
  searchVocabulary?(vocabulary: Vocabulary, visit: VisitMatch): void;
}
