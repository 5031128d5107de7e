import MiniSearch, { type SearchOptions } from "minisearch";
import type { Section } from "../shared/section";

/** Text in which every second piece is a word that was found. */
export type Marked = string[];

export interface Hit {
  url: string;
  page: string;
  heading: Marked;
  excerpt: Marked;
}

export type Search = (query: string) => { hits: Hit[]; total: number };

const MOST_HITS = 30;
const EXCERPT = { before: 50, length: 170 };
/** A number keeps its point, so that "0.75" is not found as "0" and "75". */
const WORD = /\d+(?:\.\d+)?(?![\p{L}\p{N}])|[\p{L}\p{N}]+/gu;

/** "sourcePowerDbm" is also found by "power". */
function termsOf(word: string): string[] {
  const parts = word.split(/(?<=\p{Ll})(?=\p{Lu})/u);
  return [...new Set([word, ...parts])].map((term) => term.toLowerCase());
}

/** What a question is asked with, and would find everywhere. */
const FILLERS = /\b(a|an|the|i|my|how|what|do|does|can|is|of|to|in|for)\b(?=\s+\S)/gi;

const searchOptions: SearchOptions = {
  processTerm: (word) => word.toLowerCase(),
  boost: { heading: 5 },
  prefix: (term) => term.length > 1,
};

/** Each is tried only if those before it find nothing. */
const ATTEMPTS: SearchOptions[] = [
  { combineWith: "AND" },
  { combineWith: "AND", fuzzy: 0.2 },
  { combineWith: "OR" },
];

function foundWords(text: string, terms: string[]): RegExpExecArray[] {
  return [...text.matchAll(WORD)].filter(([word]) =>
    termsOf(word).some((term) => terms.includes(term)),
  );
}

function marked(text: string, terms: string[]): Marked {
  const pieces: string[] = [];
  let end = 0;
  for (const { 0: word, index } of foundWords(text, terms)) {
    pieces.push(text.slice(end, index), word);
    end = index + word.length;
  }
  return [...pieces, text.slice(end)];
}

/** Where the most of the terms stand close together, or the first such place. */
function bestPlace(text: string, terms: string[]): number {
  const found = foundWords(text, terms);
  const scores = found.map(({ index }) => {
    const end = index + EXCERPT.length - EXCERPT.before;
    const near = found.filter((other) => other.index >= index && other.index < end);
    const nearTerms = near.flatMap(([word]) => termsOf(word));
    return terms.filter((term) => nearTerms.includes(term)).length;
  });
  return found[scores.indexOf(Math.max(...scores))]?.index ?? 0;
}

/** A name finds its own entry first. Otherwise the reference's many types give way to prose. */
function weightOf({ url, heading }: Section, query: string): number {
  const name = heading.replace("()", "");
  if (name === query) return 6;
  if (name.toLowerCase() === query.toLowerCase()) return 3;
  return url.startsWith("reference/") ? 0.4 : 1;
}

/** Whole words around those that were found. */
function excerptOf(text: string, terms: string[]): string {
  const found = bestPlace(text, terms);
  const start = found > EXCERPT.before ? text.lastIndexOf(" ", found - EXCERPT.before) + 1 : 0;
  const end = text.indexOf(" ", start + EXCERPT.length);
  const rest = end < 0 ? text.slice(start) : `${text.slice(start, end)} …`;
  return start > 0 ? `… ${rest}` : rest;
}

export function createSearch(sections: Section[]): Search {
  const index = new MiniSearch({
    fields: ["heading", "text"],
    tokenize: (text) => text.match(WORD) ?? [],
    processTerm: termsOf,
    searchOptions,
  });
  index.addAll(sections.map((section, id) => ({ ...section, id })));

  return (query) => {
    const boostDocument = (id: number): number => weightOf(sections[id], query.trim());
    for (const attempt of ATTEMPTS) {
      const results = index.search(query.replace(FILLERS, ""), { ...attempt, boostDocument });
      if (results.length === 0) continue;
      const hits = results.slice(0, MOST_HITS).map(({ id, terms }) => {
        const { url, page, heading, text } = sections[id];
        const excerpt = marked(excerptOf(text, terms), terms);
        return { url, page, heading: marked(heading, terms), excerpt };
      });
      return { hits, total: results.length };
    }
    return { hits: [], total: 0 };
  };
}
