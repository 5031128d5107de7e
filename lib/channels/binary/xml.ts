/** Enough XML for the parts of a workbook, which programs write and whose elements do not nest. */

const entities: Record<string, string> = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };
const patterns = new Map<string, RegExp>();

function pattern(text: string): RegExp {
  if (!patterns.has(text)) patterns.set(text, new RegExp(text, "g"));
  return patterns.get(text) as RegExp;
}

/** Each element of a name, in any namespace: its opening tag, and what it holds. */
export function* elements(xml: string, name: string): Generator<{ tag: string; body: string }> {
  const opening = pattern(`<((?:\\w{1,20}:)?${name})(?=[\\s/>])[^<>]*>`);
  for (let at = 0; at >= 0;) {
    opening.lastIndex = at;
    const match = opening.exec(xml);
    if (!match) return;
    const [tag, start] = [match[0], opening.lastIndex];
    at = tag.endsWith("/>") ? start : xml.indexOf(`</${match[1]}>`, start);
    if (at >= 0) yield { tag, body: xml.slice(start, at) };
  }
}

export function attribute(tag: string, name: string): string | undefined {
  const quoted = pattern(`[\\s:]${name}=(?:"([^"]*)"|'([^']*)')`);
  quoted.lastIndex = 0;
  const match = quoted.exec(tag);
  return match ? textOf(match[1] ?? match[2]) : undefined;
}

export function textOf(xml: string): string {
  if (!xml.includes("&")) return xml;
  return xml.replace(/&(?:(amp|lt|gt|quot|apos)|#(x[\da-fA-F]{1,5}|\d{1,6}));/g, (_, name, code) =>
    name ? entities[name] : String.fromCodePoint(Number(`0${code}`)),
  );
}
