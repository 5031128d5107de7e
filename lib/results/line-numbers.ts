/** A run of this many evenly spaced lines is shortened. */
const SHORTEST_RUN = 4;

/** Rising line numbers in words: "line 4", "lines 2 to 31", or "lines 3, 5, …, 41 (20 rows)". */
export function describeLines(lines: readonly number[]): string {
  if (lines.length === 1) return `line ${lines[0]}`;
  const parts: string[] = [];
  let start = 0;
  while (start < lines.length) {
    const step = lines[start + 1] - lines[start];
    let last = start;
    while (lines[last + 1] - lines[last] === step) last++;
    if (last - start + 1 < SHORTEST_RUN) {
      parts.push(String(lines[start++]));
      continue;
    }
    const middle = step === 1 ? " to " : `, ${lines[start + 1]}, …, `;
    parts.push(`${lines[start]}${middle}${lines[last]}`);
    start = last + 1;
  }
  return `lines ${parts.join(", ")}${lines.length < SHORTEST_RUN ? "" : ` (${lines.length} rows)`}`;
}
