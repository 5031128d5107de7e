// Compiles saved tables, where pdflatex and booktabs are installed, and lets TeX measure them.
import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { saveTable, tex } from "../../lib";
import { escapeLatex } from "../../lib/tables/latex-text";
import { expectClose, scratch } from "../support";

const hasLatex = spawnSync("kpsewhich", ["booktabs.sty"]).status === 0;

/** Saves each table as NAME.tex, and compiles an article. Gives TeX's log and our own notes. */
async function compile(tables, body, classOptions = "") {
  const cwd = scratch();
  const notes = {};
  for (const [name, { rows, ...options }] of Object.entries(tables)) {
    const onNote = (note) => (notes[name] = note);
    await saveTable(join(cwd, `${name}.tex`), rows, { ...options, onNote });
  }
  const article = String.raw`\documentclass[${classOptions}]{article}\usepackage{booktabs}
    \begin{document}${body}\end{document}`;
  writeFileSync(join(cwd, "article.tex"), article);
  const flags = ["-draftmode", "-halt-on-error", "-interaction=nonstopmode", "-no-shell-escape"];
  const { status, stdout } = spawnSync("pdflatex", [...flags, "article"], {
    cwd,
    encoding: "utf8",
  });
  expect(status, stdout).toBe(0);
  return { log: stdout, notes };
}

const estimates = (count, schemes = ["exact"]) =>
  Array.from({ length: count }, (_, x) =>
    schemes.map((scheme) => {
      const mean = 2.12 * 10 ** (6 + (x % 5));
      return { x, scheme, mean, ci95Low: 0.99 * mean, ci95High: 1.01 * mean, tooFewDraws: false };
    }),
  ).flat();

describe.skipIf(!hasLatex)("pdflatex", () => {
  test("sets every character that is not refused", async () => {
    const isAccepted = (character) => {
      try {
        return escapeLatex(character) !== undefined;
      } catch (error) {
        expect(error.name).toBe("InputError");
        return false;
      }
    };
    const accepted = Array.from({ length: 0x2800 }, (_, code) => String.fromCodePoint(code)).filter(
      isAccepted,
    );
    expect(accepted).toEqual(expect.arrayContaining([..."θ∈ϵ≪éñßąș−×⁻"]));
    const rows = accepted.map((character) => ({
      first: character,
      twice: `a${character}${character}b`,
    }));
    const caption = tex`θ ∈ (0, 1), 5 \% of $\bar{\gamma}_{th} \ll 10^{-3}$, Łódź`;
    const body = String.raw`\tracinglostchars=2 \listoftables\input{all}`;
    const { log } = await compile({ all: { rows, caption } }, body);
    expect(log).not.toMatch(/Missing character|invalid in math/);
  });

  test.each(["12pt", "twocolumn"])(
    "has room for every row of a long table, in %s",
    async (options) => {
      const noted = estimates(40).map((row) => ({
        ...row,
        note: `Relay ${"I".repeat(row.x + 1)} sleeps.`,
      }));
      const tables = {
        captioned: { rows: estimates(63), caption: "A long caption. ".repeat(8) },
        small: { rows: estimates(150), caption: "Small", size: "column" },
        wide: { rows: estimates(150), caption: "Wide", size: "page" },
        noted: { rows: noted, caption: "Noted" },
        bare: { rows: estimates(100) },
      };
      const body = Object.keys(tables).map((name) => `\\input{${name}}\\clearpage`);
      const { log, notes } = await compile(tables, body.join(""), options);
      expect(log).not.toMatch(/Float too large|Overfull \\vbox/);
      expect(notes).toEqual({ bare: expect.stringMatching(/in 3 parts\. Input it outside/) });
    },
  );

  test("finds a table as wide as its note says, and following the note makes it fit", async () => {
    const rows = estimates(3, ["exact", "barrier", "fixed-0.5", "power-splitting"]);
    const tables = {
      plain: { rows, index: "x" },
      column: { rows, index: "x", size: "column" },
      page: { rows, index: "x", size: "page" },
    };
    const measure = (name) => String.raw`\setbox0\hbox{\input{${name}}}\typeout{${name}: \the\wd0}`;
    const { log, notes } = await compile(tables, Object.keys(tables).map(measure).join(""));
    const measuredMm = (name) => (log.match(`${name}: ([\\d.]+)pt`)[1] * 25.4) / 72.27;
    for (const name of ["plain", "column"]) {
      expectClose(Number(/about (\d+) mm wide/.exec(notes[name])[1]), measuredMm(name), 0.04);
      expect(notes[name]).toContain('With size: "page"');
    }
    expect(notes.page).toBeUndefined();
    expect(measuredMm("page")).toBeLessThan(180);
  });
});
