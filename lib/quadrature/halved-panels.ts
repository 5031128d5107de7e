/**
 * The moments by panels in t that are halved where they need it, which suits even a curve with jumps.
 *
 * Where r hardly varies, E[r²] − E[r]² would cancel. So we take the moments of r − c about the
 * curve's centre c: above c they come from the chance of success, and below c from that of an outage.
 */
import { ACCURACY, OutOfRange } from "./accuracy";
import type { Chances } from "./forward-pass";
import { ChebyshevFit } from "./polynomials";
import type { Moments, SuccessCurve } from "./success-curve";

/** A panel's parts of E[r − c] and of E[(r − c)²]. */
interface Parts {
  first: number;
  second: number;
}

/** An end of a panel. */
interface Point {
  t: number;
  chances: Chances;
}

const fit = new ChebyshevFit(16);
/** The error allowed in one panel, as a share of the whole moment. */
const PANEL_TOLERANCE = ACCURACY / 5;
const FIRST_WIDTH_IN_SPANS = 1.5;
/** Each panel is this much wider than the one before, going out from the centre. */
const GROWTH = 1.5;
const MAX_PANELS = 600;

export function momentsByHalvedPanels(curve: SuccessCurve): Moments {
  const { centre, isMostlyAlive } = curve;
  const firstWidth = FIRST_WIDTH_IN_SPANS * curve.span;
  const pointAt = (t: number): Point => ({ t, chances: curve.measure(t) });
  const sums: Parts = { first: 0, second: 0 };
  let panels = 0;

  /** Adds a panel to `sums`, or else each of its halves. */
  const addPanel = (low: Point, high: Point): void => {
    panels++;
    if (panels > MAX_PANELS) throw new OutOfRange("the chance of success has too many kinks");
    const width = high.t - low.t;
    // The first and last nodes are the panel's ends, and the middle one halves it.
    const inner = fit.nodes.slice(1, -1).map((node) => pointAt(low.t + node * width));
    const { parts, errors } = integrate([low, ...inner, high], curve);
    // Read only now, since measuring the inner points may have raised them.
    const { mean, variance } = curve.leastMoments;
    const isAccurate =
      errors.first <= PANEL_TOLERANCE * Math.max(mean, centre + sums.first + parts.first) &&
      errors.second <= PANEL_TOLERANCE * Math.max(variance, sums.second + parts.second);
    if (isAccurate) {
      sums.first += parts.first;
      sums.second += parts.second;
    } else {
      const middle = inner[(inner.length - 1) / 2];
      addPanel(low, middle);
      addPanel(middle, high);
    }
  };

  const median = pointAt(0);
  let top = median;
  let width = firstWidth;
  while (!curve.addsNothingAbove(top.t, top.chances)) {
    const next = pointAt(top.t + width);
    addPanel(top, next);
    top = next;
    width *= GROWTH;
  }

  const side = isMostlyAlive ? "outage" : "success";
  let bottom = median;
  width = firstWidth;
  while (!curve.addsNothingBelow(bottom.t, bottom.chances[side])) {
    const next = pointAt(bottom.t - width);
    addPanel(next, bottom);
    bottom = next;
    width *= GROWTH;
  }
  return { mean: centre + sums.first, variance: sums.second - sums.first ** 2 };
}

/** Over one panel, whose points are at the nodes of `fit`. */
function integrate(
  points: readonly Point[],
  { centre, isMostlyAlive }: SuccessCurve,
): { parts: Parts; errors: Parts } {
  const width = points[points.length - 1].t - points[0].t;
  const isBelowCentre = isMostlyAlive && points[0].t < 0;
  const first = points.map(
    ({ t, chances }) => width * Math.exp(t) * (isBelowCentre ? -chances.outage : chances.success),
  );
  const second = points.map(({ t }, i) => 2 * (Math.exp(t) - centre) * first[i]);
  return {
    parts: { first: fit.integral(first), second: fit.integral(second) },
    errors: { first: fit.misfit(first), second: fit.misfit(second) },
  };
}
