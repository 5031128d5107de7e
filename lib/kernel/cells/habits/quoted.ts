/** Strings and comments, in which nothing counts as a habit. */

const DOUBLE_QUOTED = /"[^"\n]*"/;
/** After a name or a bracket, the mark is MATLAB's transpose. */
const SINGLE_QUOTED = /(?<![\w)\]])'[^'\n]*'/;
const BACKTICKED = /`[^`]*`/;
const LINE_COMMENT = /\/\/.*/;
const BLOCK_COMMENT = /\/\*[^]*?\*\//;

const ANY = new RegExp(
  [DOUBLE_QUOTED, SINGLE_QUOTED, BACKTICKED, LINE_COMMENT, BLOCK_COMMENT]
    .map(({ source }) => source)
    .join("|"),
  "g",
);

/** Each string becomes "…", and each comment goes. The lines stay where they are. */
export function withoutQuoted(source: string): string {
  return source.replace(ANY, (text) => {
    const lineBreaks = text.replace(/[^\n]/g, "");
    const isComment = text.startsWith("/");
    return isComment ? lineBreaks : `"…"${lineBreaks}`;
  });
}
