/** One point of an experiment: each question is put to each scheme, by draws or by quadrature. */
import { InputError } from "../model/checks";
import type { Network } from "../model/network";
import { estimationErrorDbOf, hopCountOf } from "../model/scenario";
import { bestRatiosTask, type BestShares } from "./best-ratios";
import { answerByDraws } from "./by-draws";
import { answerByQuadrature, checkQuadrature } from "./by-quadrature";
import { checkChains } from "./chains";
import { deadChainExplainer } from "./dead-chain";
import { partOf, type Point } from "./experiment";
import {
  joinNotes,
  noteField,
  type Finding,
  type Question,
  type Remarks,
  type Task,
} from "./question";
import { isBestScheme, type BestScheme, type PointScheme, type ReadyScheme } from "./scheme-stages";
import { directLinkScheme } from "./schemes";

/** An answer, with all that a row says beside it. */
export type Answered<Answer> = Answer &
  BestShares & {
    /** The number of draws with a gain that was cut to 1. Only in an experiment that has any. */
    cutDraws?: number;
  };

/** One scheme's answer to one question, with what the experiment's own notes need of it. */
export interface Result<Answer> {
  schemeName: string;
  answer: Answered<Answer>;
  mainValue: number;
  /** Only where the chain carries nothing, or next to nothing. The answer has it too. */
  deadNote?: string;
  /** Only where a living chain's gains are often cut, without draws. The answer has it too. */
  cutNote?: string;
}

export interface PointResults<Answer> {
  /** Each scheme's results, in the order of the questions. */
  byScheme: Map<PointScheme, Result<Answer>[]>;
  cutDraws: number;
}

export function checkPoint<Answer extends Remarks>(
  point: Point,
  schemes: readonly PointScheme[],
  questions: readonly Question<Answer>[],
): void {
  const examples = schemes.map((scheme) => (isBestScheme(scheme) ? scheme.example : scheme));
  if (point.draws === Infinity) {
    const isMean = questions.some((question) => question.isMean);
    for (const scheme of examples) checkQuadrature(point, standInAt(point, scheme), { isMean });
  }
  const errorDb = estimationErrorDbOf(point.scenario);
  checkChains(point, (chain) => examples.forEach((scheme) => scheme.check(chain, errorDb)));
  const best = schemes.find(isBestScheme);
  if (best && point.networks) checkOneLength(point.networks, best);
}

function checkOneLength(networks: readonly Network[], best: BestScheme): void {
  const hopCounts = new Set(networks.map(({ gains }) => gains.length));
  if (hopCounts.size > 1) {
    throw new InputError(
      `"${best.name}" gives one ratio for each relay, but your networks have ` +
        `${[...hopCounts].join(" or ")} hops. Run it on the networks of each length apart`,
      "networks",
    );
  }
}

export function answerPoint<Answer extends Remarks>(
  point: Point,
  schemes: readonly PointScheme[],
  questions: readonly Question<Answer>[],
): PointResults<Answer> {
  const requests = schemes.flatMap((origin) =>
    questions.map((question) => ({ question, scheme: standInAt(point, origin), origin })),
  );
  // Each search is one part of the point's progress, and the answers are the last.
  const searches = requests.filter(({ scheme }) => isBestScheme(scheme));
  const partAt = (index: number): Point => partOf(point, { index, count: searches.length + 1 });

  const tasks = requests.map((request): Task<Answer> => {
    const { question, scheme, origin } = request;
    if (!isBestScheme(scheme)) return { question, scheme, origin };
    return bestRatiosTask(partAt(searches.indexOf(request)), scheme, question);
  });
  const answerTasks = point.draws === Infinity ? answerByQuadrature : answerByDraws;
  const { findings, cutDraws } = answerTasks(partAt(searches.length), tasks);

  const deadNoteOf = deadChainExplainer(point);
  const byScheme = new Map<PointScheme, Result<Answer>[]>(schemes.map((scheme) => [scheme, []]));
  for (const finding of findings) {
    byScheme.get(finding.task.origin)!.push(resultOf(finding, deadNoteOf(finding)));
  }
  return { byScheme, cutDraws };
}

/** The reason why a chain is dead takes the place of every other note. */
function resultOf<Answer extends Remarks>(
  { task, answer, cutNote }: Finding<Answer>,
  deadNote: string | undefined,
): Result<Answer> {
  const note = deadNote ?? joinNotes(task.searchNote, answer.note, cutNote);
  return {
    schemeName: task.origin.name,
    answer: { ...answer, ...task.shares, ...noteField(note) },
    mainValue: task.question.mainValue(answer),
    deadNote,
    cutNote: deadNote ? undefined : cutNote,
  };
}

/** The scheme itself, or the direct link where the chain has no relay. */
function standInAt<Scheme extends PointScheme>(
  { networks, scenario }: Point,
  scheme: Scheme,
): Scheme | ReadyScheme {
  const hasRelays = networks !== undefined || hopCountOf(scenario) > 1;
  return hasRelays ? scheme : directLinkScheme(scheme.name);
}
