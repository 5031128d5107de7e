/** Whether a word is probably another one mistyped: in its case, its hyphens, or a letter or two. */
export function isNearMiss(word: string, meant: string): boolean {
  const allowed = meant.length > 8 ? 2 : 1;
  return editDistance(lettersOf(word), lettersOf(meant)) <= allowed;
}

function lettersOf(word: string): string {
  return word.toLowerCase().replace(/[^a-z]/g, "");
}

/** Levenshtein's: the fewest letters to insert, delete or replace. */
function editDistance(from: string, to: string): number {
  let above = Array.from({ length: to.length + 1 }, (_, j) => j);
  for (let i = 0; i < from.length; i++) {
    const row = [i + 1];
    for (let j = 0; j < to.length; j++) {
      const replaced = above[j] + (from[i] === to[j] ? 0 : 1);
      row.push(Math.min(replaced, above[j + 1] + 1, row[j] + 1));
    }
    above = row;
  }
  return above[to.length];
}
