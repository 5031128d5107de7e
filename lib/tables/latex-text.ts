/** Text that LaTeX prints as it stands, with no package and in any font encoding. */

const greek = {
  ...pairs("αβγδεζηθικλμ", "alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu"),
  ...pairs("νξπρστυφχψωµ", "nu xi pi rho sigma tau upsilon varphi chi psi omega mu"),
  ...pairs("ΓΔΘΛΞΠΣΦΨΩ", "Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega"),
};
const signs = pairs(
  "±×·∞≤≥≈≠→←√✓†∑∂",
  "pm times cdot infty leq geq approx neq rightarrow leftarrow surd surd dagger Sigma partial",
);

const commands: Record<string, string> = {
  ...greek,
  ...signs,
  ...pairs(
    "\\~^<>|`",
    "textbackslash textasciitilde textasciicircum textless textgreater textbar textasciigrave",
    (name) => `\\${name}{}`,
  ),
  ...pairs("{}&#%_", "{ } & # % _", (sign) => `\\${sign}`),
  // At the start of a row, the \\ before it would take these for its own.
  ...pairs("[]*", "[ ] *", (sign) => `{${sign}}`),
  ...pairs("⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "0 1 2 3 4 5 6 7 8 9 -", (sign) => `$^{${sign}}$`),
  ...pairs("₀₁₂₃₄₅₆₇₈₉", "0 1 2 3 4 5 6 7 8 9", (sign) => `$_{${sign}}$`),
  "−": "$-$",
  $: "$\\$$", // the one in text may come from a bitmap font
  '"': "{\\ttfamily\\char34}",
};

function pairs(
  characters: string,
  names: string,
  set = (name: string): string => `$\\${name}$`,
): Record<string, string> {
  return Object.fromEntries(names.split(" ").map((name, i) => [characters[i], set(name)]));
}

export function escapeLatex(text: string): string {
  return [...text.normalize().replace(/[\s\p{Cc}]+/gu, " ")]
    .map((character) => commands[character] ?? character)
    .join("")
    .replace(/([-',])(?=\1)/g, "$1{}"); // or two would merge into a dash or a quotation mark
}
