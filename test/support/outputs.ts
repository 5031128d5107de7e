/** What a notebook's outputs say, less what may differ from run to run. */

const PLOTLY = "application/vnd.plotly.v1+json";
const NUMBER = /[-−]?\d[\d.]*(e[+-]?\d+)?/g;
const POWER_OF_TEN = / × 10[⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+/g;

function essence(output, masked) {
  if (output.metadata?.controls) return output.metadata.controls;
  const figure = output.data?.[PLOTLY];
  if (figure && masked) return figure.data.map(({ name }) => name);
  if (figure) {
    const rounded = JSON.stringify(figure, (_, value) =>
      typeof value === "number" ? +value.toPrecision(6) : value,
    );
    return { ...JSON.parse(rounded), hasImage: Boolean(output.data["image/png"]) };
  }
  const text = [output.text ?? output.data["text/html"] ?? output.data["text/plain"]]
    .flat()
    .join("");
  return masked ? withoutNumbers(text) : text;
}

/** An interval's form, and the notes on it under a table, follow from its numbers. */
function withoutNumbers(text) {
  return text
    .replace(POWER_OF_TEN, "e0")
    .replace(NUMBER, "#")
    .replace(/ ± #| \[#, #\]/g, "")
    .replace(/\(#\)e#/g, "#")
    .replace(/(?<=<\/table>)\n<p>.*/, "");
}

/** Numbers are left out of cells that carry one of `maskedTags`. */
export function outputsOf(text, maskedTags) {
  return JSON.parse(text)
    .cells.filter((cell) => cell.cell_type === "code")
    .map(({ metadata, outputs }) => {
      const masked = maskedTags.some((tag) => metadata.tags?.includes(tag));
      return outputs.map((output) => essence(output, masked));
    });
}
