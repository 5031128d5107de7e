/** Finds the law of each hop. Hops that are alike get the same one, and so share its tables. */
import { checkFading, fadingByHop } from "../model/fading";
import type { LogDensity } from "../model/fading/law";
import { hopCountOf, shadowingDbOf, type Scenario } from "../model/scenario";
import { NEPERS_PER_DB } from "../model/units";
import { HopLaw } from "./hop-law";

/** A long sweep over laws would otherwise keep them all. */
const MAX_KEPT_LAWS = 100;

/** What tells one hop's law from another's. */
interface Identity {
  /** A built-in law is known by its name, and the reader's by its density. */
  fading: Scenario["fading"] | LogDensity;
  /** The values of that law's parameters, as one text. */
  parameters: string;
  shadowingDb: number;
}

export class HopLaws {
  private known: (Identity & { law: HopLaw })[] = [];

  /** A hop whose gain never varies has none. */
  of(scenario: Scenario): (HopLaw | undefined)[] {
    if (this.known.length > MAX_KEPT_LAWS) this.known = [];
    const hops = hopCountOf(scenario);
    const shadowingDb = shadowingDbOf(scenario, hops);
    const { lists } = checkFading(scenario, hops);
    return fadingByHop(scenario, hops).map(({ density }, hop) => {
      if (!density && shadowingDb[hop] === 0) return undefined;
      return this.lawOf(density, {
        fading: typeof scenario.fading === "object" ? density : scenario.fading,
        parameters: lists.map(({ values }) => values[hop]).join(),
        shadowingDb: shadowingDb[hop],
      });
    });
  }

  private lawOf(density: LogDensity | undefined, identity: Identity): HopLaw {
    const alike = this.known.find(
      ({ fading, parameters, shadowingDb }) =>
        fading === identity.fading &&
        parameters === identity.parameters &&
        shadowingDb === identity.shadowingDb,
    );
    if (alike) return alike.law;
    const law = new HopLaw(density, identity.shadowingDb * NEPERS_PER_DB);
    this.known.push({ ...identity, law });
    return law;
  }
}
