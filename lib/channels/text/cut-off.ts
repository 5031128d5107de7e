import { describeValue } from "../../model/checks";
import type { Source } from "../source";
import { COMMENT_MARK } from "./cells";
import type { Lines } from "./lines";
import { isNumber } from "./numbers";

/** Among fewer lines, the last may well have the shortest number. */
const [FEWEST_LINES, LINES_SEEN] = [8, 100];

/** Text that is cut within its last number still reads, with -5 for -57.25. */
export function noteCutOff(source: Source, lines: Lines): void {
  if (lines.endsWithBreak) return;
  const [last, ...above] = Array.from({ length: Math.min(lines.count, LINES_SEEN) }, (_, back) => {
    const text = lines.at(lines.count - back);
    return COMMENT_MARK.test(text)
      ? ""
      : (text
          .slice(-100)
          .split(/[\s,;|]/)
          .at(-1) ?? "");
  });
  const numbers = above.filter(isNumber);
  if (numbers.length < FEWEST_LINES || !isNumber(last)) return;
  if (numbers.some(({ length }) => length <= last.length)) return;
  source.note(
    `line ${lines.count} stops at ${describeValue(last)}, which is shorter than the numbers above it; is the file cut off?`,
  );
}
