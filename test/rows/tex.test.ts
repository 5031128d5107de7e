import { expect, test } from "vitest";
import { tex } from "../../lib";
import { labelAsHtml, labelAsLatex } from "../../lib/rows/tex";

const bracketed = (text) => text.replace(/[<&%]/g, "[$&]");
const html = (label) => labelAsHtml(label, bracketed).replaceAll("\u00a0", " ");
const latex = (label) => labelAsLatex(label, bracketed);

test.each([
  [
    tex`Threshold $\gamma_{th}$ (dB)`,
    "Threshold γ_th (dB)",
    "Threshold <i>γ</i><sub><i>th</i></sub> (dB)",
    "Threshold $\\gamma_{th}$ (dB)",
  ],
  [
    tex`$P_\mathrm{out}<10^{-3}$`,
    "P_out < 10^−3",
    "<i>P</i><sub>out</sub> [<] 10<sup>−3</sup>",
    "$P_{\\mathrm{out}}<10^{-3}$",
  ],
  [tex`$θ∈(-1,1-x)$`, "θ ∈ (−1, 1 − x)", undefined, "$\\theta\\in(-1,1-x)$"],
  [tex`$\xi x_{k+1}\ln\upsilon$`, "ξx_(k+1) ln υ", undefined, "$\\xi x_{k+1}\\ln\\upsilon$"],
  [tex`$\bar\gamma=90^\circ$`, "γ̄ = 90°", "<i>γ̄</i> = 90°", "$\\bar{\\gamma}=90^{\\circ}$"],
  [tex`5\% or 6 %, \$1`, "5% or 6 %, $1", "5[%] or 6 [%], $1", "5[%] or 6 [%], $1"],
  [tex`$m=${-2e-7}$`, "m = −2 × 10^−7", undefined, "$m={-2\\times10^{-7}}$"],
  [
    tex`${"<b>$x$"} $R_${"a&b"}$`,
    "<b>$x$ R_(a&b)",
    "[<]b>$x$ <i>R</i><sub>a[&]b</sub>",
    "[<]b>$x$ $R_{\\textrm{a[&]b}}$",
  ],
])("%s is set as text, HTML and LaTeX", (label, asText, asHtml, asLatex) => {
  expect(String(label)).toBe(asText);
  if (asHtml) expect(html(label)).toBe(asHtml);
  expect(latex(label)).toBe(asLatex);
});

test("a plain string stays text", () => {
  expect(html("$a_1<b$")).toBe("$a_1[<]b$");
});

test.each([
  [() => tex`$\frac{a}{b}$`, /cannot set \\frac in "\$\\frac\{a\}\{b\}\$".*a\/b/],
  [() => tex`$\input{x}$`, /cannot set \\input/],
  [() => tex`\gamma`, /\\gamma in text.*between two \$/],
  [() => tex`P_out`, /_ in text/],
  [() => tex`$x`, /closing \$/],
  [() => tex`$x_{1$`, /closing \}/],
  [() => tex`$x_$`, /stray \$/],
  [() => tex`$x}$`, /stray \}/],
  [() => tex`$x_1^2_3$`, /double subscript/],
  [() => tex`$$x$$`, /empty formula/],
  [() => tex`$\bar{xy}$`, /one letter/],
  [() => tex`$\text x$`, /both braces/],
  [() => tex`$я$`, /cannot set я/],
  [() => tex("$x$"), /backticks/],
])("refuses case %#", (make, message) => expect(make).toThrow(message));
