/** Reads text with mathematics between dollar signs. */
import { InputError } from "../../model/checks";
import { accents, NO_BREAK_SPACE, symbolFor, type MathSymbol } from "./symbols";

/** A part of a formula. Words are upright text, which LaTeX has to escape. */
export type Atom =
  | MathSymbol
  | { kind: "words"; text: string }
  | { kind: "group" | "roman" | "sub" | "sup"; atoms: Atom[] };

/** Text as it stands, or a formula. */
export type Piece = string | Atom[];

/** A command or a character of the template, or a value that was put into it. */
type Token = string | { value: unknown };

const TOKEN = /\\[a-zA-Z]+|\\?./gsu;
const ESCAPED_IN_TEXT = /^\\[$%&#_{} ]$/;

export function parseTex(strings: readonly string[], values: readonly unknown[]): Piece[] {
  const tokens = strings.flatMap((text, i): Token[] => [
    ...(text.normalize().match(TOKEN) ?? []),
    ...(i < values.length ? [{ value: values[i] }] : []),
  ]);
  return new Parser(tokens, strings.join("${…}")).pieces();
}

class Parser {
  constructor(
    private readonly tokens: Token[],
    private readonly source: string,
  ) {}

  pieces(): Piece[] {
    const pieces: Piece[] = [];
    while (this.tokens.length > 0) {
      pieces.push(this.takes("$") ? this.formula() : this.textUpTo("$"));
    }
    return pieces;
  }

  private formula(): Atom[] {
    const atoms = this.atomsUpTo("$");
    return atoms.length > 0 ? atoms : this.refuse("an empty formula", "write $x$, not $$x$$");
  }

  private textUpTo(end: string): string {
    let text = "";
    while (this.tokens.length > 0 && this.tokens[0] !== end) {
      const token = this.tokens.shift() as Token;
      if (typeof token !== "string") text += String(token.value);
      else if (ESCAPED_IN_TEXT.test(token)) text += token[1];
      else if (token === "~" || token === "\\,") text += NO_BREAK_SPACE;
      else if (/^[\\_^{}$]/.test(token)) {
        this.refuse(`${token} in text`, "mathematics goes between two $, as in $P_{out}$");
      } else text += token;
    }
    return text;
  }

  private atomsUpTo(end: "$" | "}"): Atom[] {
    const atoms: Atom[] = [];
    for (this.skipSpaces(); !this.takes(end); this.skipSpaces()) {
      if (this.tokens.length === 0 || this.tokens[0] === "$") {
        this.refuse(`a formula that lacks its closing ${end}`, "a dollar sign itself is \\$");
      }
      if (this.takes("_")) atoms.push(this.script("sub", atoms));
      else if (this.takes("^")) atoms.push(this.script("sup", atoms));
      else atoms.push(this.atom());
    }
    return atoms;
  }

  private script(kind: "sub" | "sup", before: readonly Atom[]): Atom {
    for (const atom of [...before].reverse()) {
      if (atom.kind === kind) this.refuse(`a double ${kind}script`, "group them with { and }");
      if (atom.kind !== "sub" && atom.kind !== "sup") break;
    }
    return { kind, atoms: this.argument() };
  }

  private argument(): Atom[] {
    this.skipSpaces();
    const atom = this.atom();
    return atom.kind === "group" ? atom.atoms : [atom];
  }

  private atom(): Atom {
    const token = this.tokens.shift() ?? "$";
    if (typeof token !== "string") return atomOfValue(token.value);
    if (token === "{") return { kind: "group", atoms: this.atomsUpTo("}") };
    if (token === "\\mathrm") return { kind: "roman", atoms: this.argument() };
    if (token === "\\text" || token === "\\textrm") return this.words(token);
    if (accents.has(token)) return this.accented(token);
    if ("$}_^".includes(token)) this.refuse(`a stray ${token}`, "something is missing before it");
    return (
      symbolFor(token) ??
      this.refuse(
        token,
        "it has Greek letters, _ and ^, common symbols such as \\leq and \\times, \\bar, \\hat, \\mathrm and \\text. Write a fraction as a/b",
      )
    );
  }

  private words(command: string): Atom {
    this.skipSpaces();
    const text = this.takes("{") ? this.textUpTo("}") : undefined;
    return text !== undefined && this.takes("}")
      ? { kind: "words", text }
      : this.refuse(`${command} without both braces`, `write ${command}{words}`);
  }

  private accented(command: string): Atom {
    const [letter, ...more] = this.argument();
    if (!letter || !("latex" in letter) || !/^\p{L}$/u.test(letter.text) || more.length > 0) {
      this.refuse(`${command} over anything but one letter`, `write ${command}{x}_1`);
    }
    const text = letter.text + accents.get(command);
    return { kind: letter.kind, text, latex: `${command}{${letter.latex}}` };
  }

  private takes(token: string): boolean {
    if (this.tokens[0] !== token) return false;
    this.tokens.shift();
    return true;
  }

  private skipSpaces(): void {
    while (typeof this.tokens[0] === "string" && /^\s$/.test(this.tokens[0])) this.tokens.shift();
  }

  private refuse(what: string, advice: string): never {
    throw new InputError(`tex cannot set ${what} in "${this.source}"; ${advice}`);
  }
}

/** A number is set as one, with a true minus sign. Any other value stays text. */
function atomOfValue(value: unknown): Atom {
  if (typeof value !== "number" || Number.isNaN(value)) {
    return { kind: "words", text: String(value) };
  }
  const [digits, exponent] = String(value).replace("Infinity", "∞").split(/e\+?/);
  const symbolsOf = (text: string): Atom[] => [...text].flatMap((sign) => symbolFor(sign) ?? []);
  const power: Atom[] = exponent
    ? [...symbolsOf("×10"), { kind: "sup", atoms: symbolsOf(exponent) }]
    : [];
  return { kind: "group", atoms: [...symbolsOf(digits), ...power] };
}
