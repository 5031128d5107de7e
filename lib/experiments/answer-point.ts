/** One point of an experiment: each question is put to each scheme, by draws or by quadrature. */
import { InputError } from "../model/checks";
import { estimationErrorDbOf, hopCountOf } from "../model/scenario";
import type { Shares } from "../model/shares";
import { powerRange } from "../model/units";
import { bestRatios, type BestShares } from "./best-ratios";
import { answerByDraws } from "./by-draws";
import { answerByQuadrature, checkQuadrature } from "./by-quadrature";
import { deadChainNote } from "./dead-chain";
import { partOf, type Point } from "./experiment";
import { checkChains, typicalChainOf } from "./monte-carlo";
import { noteField, type Question, type Remarks, type Task } from "./question";
import { directLinkScheme, type BestScheme, type NamedScheme } from "./schemes";

/** A scheme that has its ratio, if it takes one from the sweep. */
export type Runnable = NamedScheme | BestScheme;

/** An answer, with all that a row says beside it. */
export type Answered<Answer> = Answer &
  BestShares & {
    /** The number of draws with a gain that was cut to 1. Only in an experiment that has any. */
    cutDraws?: number;
  };

/** A task whose scheme is ready, with the ratios that were chosen for it, if any were. */
interface ReadyTask<Answer extends Remarks> extends Task<Answer> {
  shares?: Shares;
  remarks?: Remarks;
}

export function checkPoint<Answer extends Remarks>(
  point: Point,
  schemes: readonly Runnable[],
  questions: readonly Question<Answer>[],
): void {
  const checked = schemes.map((scheme) => ("example" in scheme ? scheme.example : scheme));
  if (point.draws === Infinity) {
    const isMean = questions.some((question) => question.isMean);
    for (const scheme of checked) {
      checkQuadrature(point, hasRelays(point) ? scheme : directLinkScheme(scheme.name), isMean);
    }
  }
  const errorDb = estimationErrorDbOf(point.scenario);
  checkChains(point, (chain) => checked.forEach((scheme) => scheme.check(chain, errorDb)));

  const best = schemes.find((scheme) => "example" in scheme);
  const hopCounts = new Set(best && point.networks?.map(({ gains }) => gains.length));
  if (best && hopCounts.size > 1) {
    throw new InputError(
      `"${best.name}" gives one ratio for each relay, but your networks have ` +
        `${[...hopCounts].join(" or ")} hops. Run it on the networks of each length apart`,
      "networks",
    );
  }
}

/** `byScheme` has one answer to each question for each scheme. `place` names the point in notes. */
export function answerPoint<Answer extends Remarks>(
  point: Point,
  given: readonly Runnable[],
  questions: readonly Question<Answer>[],
  place: string,
): { byScheme: Answered<Answer>[][]; cutDraws: number } {
  const schemes = hasRelays(point) ? given : given.map(({ name }) => directLinkScheme(name));
  // Each search is one part of the point's progress, and the answers are the last.
  const searches = questions.length * schemes.filter((scheme) => "example" in scheme).length;
  let partsDone = 0;
  const nextPart = (): Point => partOf(point, {}, partsDone++, searches + 1);

  const tasks = schemes.flatMap((scheme) =>
    questions.map((question): ReadyTask<Answer> => {
      if (!("example" in scheme)) return { question, scheme };
      return { question, ...bestRatios(nextPart(), scheme, question) };
    }),
  );
  const answer = point.draws === Infinity ? answerByQuadrature : answerByDraws;
  const findings = answer(nextPart(), tasks);

  const whyDead = deadChainExplainer(point, place);
  const answers = findings.map(({ answer, alive }, t) => {
    const { question, scheme, shares, remarks } = tasks[t];
    const needsMorePower = question.findsPower && question.valueOf(answer) === Infinity;
    const deadNote = question.findsPower
      ? needsMorePower && whyDead.atMostPower(scheme)
      : whyDead.asItIs(scheme, alive);
    const note = deadNote ? noteField(deadNote) : noteField(remarks?.note, answer.note);
    return { ...answer, ...shares, ...note };
  });
  return {
    byScheme: schemes.map((_, s) =>
      answers.slice(s * questions.length, (s + 1) * questions.length),
    ),
    cutDraws: findings[0].cutDraws,
  };
}

function hasRelays({ networks, scenario }: Point): boolean {
  return networks !== undefined || hopCountOf(scenario) > 1;
}

interface Explainer {
  asItIs(scheme: NamedScheme, alive: () => number): string | undefined;
  /** For a target that no power reaches. */
  atMostPower(scheme: NamedScheme): string | undefined;
}

function deadChainExplainer(point: Point, place: string): Explainer {
  const chain = typicalChainOf(point);
  const average = point.networks ? "median" : "mean";
  // Many targets can share a scheme, and its note costs the quadrature a pass.
  const notes = new Map<NamedScheme, string | undefined>();
  return {
    asItIs(scheme, alive) {
      if (!notes.has(scheme)) {
        notes.set(scheme, deadChainNote({ chain, average, scheme, alive, place }));
      }
      return notes.get(scheme);
    },
    atMostPower: (scheme) =>
      deadChainNote({
        chain: { ...chain, sourcePowerDbm: powerRange.max },
        average,
        scheme,
        alive: () => Number.MIN_VALUE,
        place: "any source power",
      }),
  };
}
