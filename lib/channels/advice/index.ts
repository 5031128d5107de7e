/**
 * The one way to stop at an unclear file: show its columns, then each plausible reading as complete
 * options. A reading is printed only after it has been tried, with what that trial gave.
 */
import { InputError } from "../../model/checks";
import { checkReadOptions, fileFields, type ReadOptions } from "../options";
import type { Realisations } from "../realisations";
import { sideRoles, valueChoices } from "../roles";
import { SENT_POWER, Source, Unclear, type Advised, type Leads } from "../source";
import { without, type Proposal } from "./casting";
import { previewOf } from "./preview";
import { proposalsFor } from "./proposals";

type Read = (source: Source) => Realisations;

/** Options that were tried, and what they gave. */
interface Advice {
  options: Advised;
  result: Realisations;
}

const MOST_SHOWN = 6;
/** Each trial reads the whole file. */
const MOST_TRIALS = 24;
/** In place of the power that only the user knows. No RSSI is above it. */
const TRIAL_POWER_DBM = 60;

export function withAdvice({ message, leads }: Unclear, source: Source, read: Read): InputError {
  const trials = new Trials(source, read);
  const advice = trials.follow(leads, optionsGiven(source.options));
  const lines = [
    message.replace(/[^?]$/, "$&."),
    ...(leads.grid ? ["", ...previewOf(source, leads.grid)] : []),
  ];
  if (advice.length > 0) {
    lines.push(
      "",
      advice.length > 1 ? "Choose the reading that you mean:" : "If this is what you mean:",
    );
    for (const { options, result } of advice) {
      const gives = options.txPowerDbm === SENT_POWER ? withPowerOpen(result) : result.summary;
      lines.push(`  ${source.say(options)}`, `      gives ${gives}`);
    }
  } else if (trials.firstFault) {
    lines.push("", `The likeliest reading meets a fault: ${trials.firstFault}`);
  }
  if (leads.grid) {
    lines.push(
      "",
      `${advice.length > 0 ? "For any other reading, give" : "To say what each column is, give"} ${source.say("columns")} a role for each column that counts.`,
      `The gains are ${inWords(valueChoices, "or")}.`,
      `The other roles are ${inWords(sideRoles, "and")}.`,
    );
  }
  return new InputError(lines.join("\n"));
}

function inWords(items: readonly string[], conjunction: string): string {
  return `${items.slice(0, -1).join(", ")} ${conjunction} ${items.at(-1)}`;
}

/** Those that the advice repeats, so that it is complete. */
function optionsGiven(options: ReadOptions): Advised {
  const given = fileFields.filter((field) => options[field] !== undefined);
  const picked = Object.fromEntries(given.map((field) => [field, options[field]]));
  return options.allowGainAboveOne ? { ...picked, allowGainAboveOne: true } : picked;
}

/** The gains of the trial say nothing, since its power was made up. */
function withPowerOpen({ summary }: Realisations): string {
  return summary
    .replace(/, with gains of .*? dB/, "")
    .replace(
      ` at ${TRIAL_POWER_DBM} dBm sent`,
      ` (for ${SENT_POWER}, put the power that was sent)`,
    );
}

class Trials {
  /** What is wrong in the file, as the first trial that failed on it saw it. */
  firstFault?: string;
  private left = MOST_TRIALS;

  constructor(
    private readonly source: Source,
    private readonly read: Read,
  ) {}

  /** The readings that work, the likeliest first, and no two with the same result. */
  follow({ grid, parts }: Leads, given: Advised): Advice[] {
    if (parts) return this.ofParts(parts, given);
    if (!grid) return [];
    // What the user said is kept if anything can be read so.
    const afresh = given.values || given.columns ? [without(given, ["values", "columns"])] : [];
    for (const said of [given, ...afresh]) {
      const found: Advice[] = [];
      for (const proposal of proposalsFor(this.sourceWith(said), grid, said)) {
        if (distinct(found).length === MOST_SHOWN) break;
        const advice = this.firstThatWorks(proposal);
        if (advice) found.push(advice);
      }
      if (found.length > 0) return distinct(found);
    }
    return [];
  }

  /** Each part's likeliest reading comes before any part's second. */
  private ofParts(parts: ReadOptions[], given: Advised): Advice[] {
    const byPart = parts.slice(0, MOST_SHOWN).map((part) => {
      const options = { ...given, ...part };
      const result = this.attempt(options);
      if (result instanceof Unclear) return this.follow(result.leads, options);
      return result ? [{ options, result }] : [];
    });
    const ranked = byPart.flatMap((list) => list.map((advice, rank) => ({ advice, rank })));
    return distinct(ranked.sort((a, b) => a.rank - b.rank).map(({ advice }) => advice)).slice(
      0,
      MOST_SHOWN,
    );
  }

  private firstThatWorks({ spellings, hops }: Proposal): Advice | undefined {
    for (const options of spellings) {
      const result = this.attempt(options);
      if (!result || result instanceof Unclear) continue;
      if (hops === undefined || result.network(0).gains.length === hops) return { options, result };
    }
    return undefined;
  }

  private attempt(options: Advised): Realisations | Unclear | undefined {
    if (this.left-- <= 0) return undefined;
    try {
      checkReadOptions(this.sourceWith(options).options);
      return this.read(this.sourceWith(options));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      if (error instanceof Unclear) return error;
      this.firstFault ??= error.message;
      return undefined;
    }
  }

  private sourceWith(options: Advised): Source {
    const txPowerDbm = options.txPowerDbm === SENT_POWER ? TRIAL_POWER_DBM : options.txPowerDbm;
    const { name, pathLoss } = this.source.options;
    return new Source({ ...options, txPowerDbm, name, pathLoss }, this.source.say);
  }
}

function distinct(all: Advice[]): Advice[] {
  const byResult = new Map<string, Advice>();
  for (const advice of all) {
    const { count, network } = advice.result;
    const key = JSON.stringify([count, network(0), network(count >> 1), network(count - 1)]);
    if (!byResult.has(key)) byResult.set(key, advice);
  }
  return [...byResult.values()];
}
