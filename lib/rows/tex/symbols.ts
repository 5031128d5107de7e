/** The mathematics that `tex` can set. LaTeX knows every command here with no package. */

/** What a symbol is decides its slant and the space around it, as in TeX. */
export type SymbolKind =
  | "variable"
  | "upright"
  | "function"
  | "operator"
  | "relation"
  | "opening"
  | "punctuation"
  | "space";

export interface MathSymbol {
  kind: SymbolKind;
  text: string;
  latex: string;
}

export const NO_BREAK_SPACE = "\u00a0";

/** Each entry is a character, followed by its LaTeX if that differs. */
const entriesByKind: [SymbolKind, string][] = [
  [
    "variable",
    String.raw`α\alpha β\beta γ\gamma δ\delta ϵ\epsilon ε\varepsilon ζ\zeta η\eta θ\theta
      ϑ\vartheta ι\iota κ\kappa λ\lambda μ\mu µ\mu ν\nu ξ\xi π\pi ρ\rho ϱ\varrho σ\sigma τ\tau
      υ\upsilon ϕ\phi φ\varphi χ\chi ψ\psi ω\omega`,
  ],
  [
    "upright",
    String.raw`Γ\Gamma Δ\Delta Θ\Theta Λ\Lambda Ξ\Xi Π\Pi Σ\Sigma Υ\Upsilon Φ\Phi Ψ\Psi Ω\Omega
      0 1 2 3 4 5 6 7 8 9 . / | ! ? ) ] }\} ⟩\rangle %\% &\& #\# $\$ _\_ ℓ\ell ∞\infty ∂\partial
      ∇\nabla ∑\sum ∏\prod ∀\forall †\dagger …\ldots …\dots ⋯\cdots ′' ′\prime °\circ`,
  ],
  ["opening", String.raw`( [ {\{ ⟨\langle`],
  ["punctuation", ", ;"],
  ["operator", String.raw`+ −- ±\pm ∓\mp ×\times ·\cdot ÷\div ∗* ∗\ast ⋆\star ∪\cup ∩\cap`],
  [
    "relation",
    String.raw`= < > : ≤\leq ≤\le ≥\geq ≥\ge ≠\neq ≠\ne ≈\approx ∼\sim ≃\simeq ≡\equiv ∝\propto
      ≪\ll ≫\gg ∈\in ∉\notin ⊂\subset →\rightarrow →\to ←\leftarrow ⇒\Rightarrow |\mid`,
  ],
];

const functions = "log ln lg exp min max arg sin cos tan lim sup inf det Pr".split(" ");
const spaces = ["\\,", "\\;", "\\ ", "~", "\\quad"];

const symbols: MathSymbol[] = [
  ...entriesByKind.flatMap(([kind, entries]) =>
    entries.split(/\s+/).map((entry) => ({ kind, text: entry[0], latex: entry.slice(1) || entry })),
  ),
  ...functions.map((text): MathSymbol => ({ kind: "function", text, latex: `\\${text}` })),
  ...spaces.map((latex): MathSymbol => ({ kind: "space", text: NO_BREAK_SPACE, latex })),
];

/** The symbol that a command or a character stands for: `\gamma` and γ are the same. */
export function symbolFor(token: string): MathSymbol | undefined {
  if (/^[a-z]$/i.test(token)) return { kind: "variable", text: token, latex: token };
  if (token === "°") return { kind: "upright", text: token, latex: "{}^\\circ" };
  return symbols.find(({ latex }) => latex === token) ?? symbols.find(({ text }) => text === token);
}

/** Unicode's combining marks. */
export const accents = new Map([
  ["\\bar", "\u0304"],
  ["\\overline", "\u0304"],
  ["\\hat", "\u0302"],
  ["\\tilde", "\u0303"],
  ["\\dot", "\u0307"],
]);
