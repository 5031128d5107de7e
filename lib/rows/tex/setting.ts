/** Sets what `parseTex` has read, as HTML, as plain text or as LaTeX. */
import type { Atom, Piece } from "./parse";
import { NO_BREAK_SPACE } from "./symbols";

type Escape = (text: string) => string;

interface Markup {
  escape: Escape;
  italic(text: string): string;
  script(kind: "sub" | "sup", text: string): string;
}

interface Place {
  /** TeX puts no space around the signs in a subscript or superscript. */
  isScript?: boolean;
  isRoman?: boolean;
}

/** With the tags i, sub and sup, which both a browser and plotly know. */
export function setAsHtml(pieces: readonly Piece[], escape: Escape): string {
  return setPieces(pieces, {
    escape,
    italic: (text) => `<i>${text}</i>`,
    script: (kind, text) => `<${kind}>${text}</${kind}>`,
  }).replaceAll("</i><i>", "");
}

export function setAsText(pieces: readonly Piece[]): string {
  return setPieces(pieces, {
    escape: (text) => text.replaceAll(NO_BREAK_SPACE, " "),
    italic: (text) => text,
    script: (kind, text) =>
      (kind === "sub" ? "_" : "^") + (/^−?[\p{L}\d]*$|^.$/u.test(text) ? text : `(${text})`),
  });
}

export function setAsLatex(pieces: readonly Piece[], escape: Escape): string {
  const formula = (atoms: readonly Atom[]): string =>
    atoms.map(latexOf).reduce((left, right) => left + (runsOn(left, right) ? " " : "") + right, "");
  const latexOf = (atom: Atom): string => {
    // LaTeX takes ' for a superscript, and would refuse a second one.
    if ("latex" in atom) return atom.latex === "'" ? "{'}" : atom.latex;
    if (atom.kind === "words") return `\\textrm{${escape(atom.text)}}`;
    const command = { group: "", roman: "\\mathrm", sub: "_", sup: "^" }[atom.kind];
    return `${command}{${formula(atom.atoms)}}`;
  };
  return pieces
    .map((piece) => (typeof piece === "string" ? escape(piece) : `$${formula(piece)}$`))
    .join("");
}

/** Whether a letter would become part of the command before it. */
function runsOn(left: string, right: string): boolean {
  return /\\[a-z]+$/i.test(left) && /^[a-z]/i.test(right);
}

function setPieces(pieces: readonly Piece[], markup: Markup): string {
  return pieces
    .map((piece) => (typeof piece === "string" ? markup.escape(piece) : setAtoms(piece, markup)))
    .join("");
}

function setAtoms(atoms: readonly Atom[], markup: Markup, place: Place = {}): string {
  const setAtom = (atom: Atom): string => {
    if (!("atoms" in atom)) {
      const text = markup.escape(atom.text);
      return atom.kind === "variable" && !place.isRoman ? markup.italic(text) : text;
    }
    const { kind, atoms: inner } = atom;
    if (kind === "group") return setAtoms(inner, markup, place);
    if (kind === "roman") return setAtoms(inner, markup, { ...place, isRoman: true });
    const script = setAtoms(inner, markup, { ...place, isScript: true });
    // In 90^\circ and x^\prime, the character is a raised one already.
    return kind === "sup" && /^[°′]$/.test(script) ? script : markup.script(kind, script);
  };
  const space = markup.escape(NO_BREAK_SPACE);
  return atoms
    .map((atom, i) => (!place.isScript && hasSpaceBefore(atoms, i) ? space : "") + setAtom(atom))
    .join("");
}

function hasSpaceBefore(atoms: readonly Atom[], index: number): boolean {
  const isScript = ({ kind }: Atom): boolean => kind === "sub" || kind === "sup";
  if (isScript(atoms[index])) return false;
  const kinds = atoms
    .slice(0, index + 1)
    .filter((atom) => !isScript(atom))
    .map(({ kind }) => kind);
  const own = kinds.at(-1);
  const previous = kinds.at(-2);
  if (previous === undefined || previous === "space" || own === "space") return false;
  if (own === "relation" || previous === "relation" || previous === "punctuation") return true;
  // A sign with nothing to its left, as in (−1), belongs to what follows.
  if (own === "operator") return endsOperand(previous);
  if (previous === "operator") return endsOperand(kinds.at(-3));
  if (own === "function") return previous !== "opening";
  return previous === "function" && own !== "opening";
}

function endsOperand(kind: Atom["kind"] | undefined): boolean {
  return kind !== undefined && !["operator", "relation", "opening", "punctuation"].includes(kind);
}
