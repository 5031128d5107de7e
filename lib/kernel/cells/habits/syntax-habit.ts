export type Groups = Record<string, string>;

/** A kind of line that is no TypeScript, with its cure. */
export interface Habit {
  /** A line that it is the first to match. */
  example: string;
  pattern: RegExp;
  /** Takes the named groups of the pattern. */
  cure: (groups: Groups) => string;
}
