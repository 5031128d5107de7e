/** Names such as "h_sr" and "R2-D" give the ends of a chain, which sorting by name turns round. */

function link(from: string, to: string): RegExp {
  return new RegExp(`(?<![a-z\\d])[hg]?${from}[\\W_]{0,4}(to[\\W_]?)?${to}(?![a-z])`, "i");
}

const [SOURCE, RELAY, DESTINATION] = ["s(ource)?", "r(elay)?\\d{0,4}", "d(est(ination)?)?"];
const FIRST_HOP = link(SOURCE, RELAY);
const LAST_HOP = link(RELAY, DESTINATION);
const DIRECT_LINK = link(SOURCE, DESTINATION);

function hasBothEnds(names: string[]): boolean {
  return [FIRST_HOP, LAST_HOP].every((end) => names.some((name) => end.test(name)));
}

/** They name both ends of a chain, but do not simply lead from the one to the other. */
export function breaksChain(names: string[]): boolean {
  if (!hasBothEnds(names)) return false;
  const hasEndsInPlace = FIRST_HOP.test(names[0]) && LAST_HOP.test(names[names.length - 1]);
  return !hasEndsInPlace || names.some((name) => DIRECT_LINK.test(name));
}

/** The likeliest order, to suggest: the source's hop, the others by number, the destination's. */
export function inChainOrder<Item extends { name: string }>(items: Item[]): Item[] {
  const place = ({ name }: Item): number =>
    FIRST_HOP.test(name) ? -1 : LAST_HOP.test(name) ? Infinity : Number(/\d+/.exec(name) ?? 0);
  const hops = items.filter(({ name }) => !DIRECT_LINK.test(name));
  return hops.sort((a, b) => place(a) - place(b) || 0);
}
