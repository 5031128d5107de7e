import { hopDistancesOf, type Scenario } from "../model/scenario";

/**
 * The scenario with another number of relays: equal hops over the same distance, and every relay
 * like the first. A scenario that has that number already comes back as it is.
 */
export function withRelays(scenario: Scenario, relays: number): Scenario {
  const distancesM = hopDistancesOf(scenario);
  if (distancesM.length === relays + 1) return scenario;
  const { hopDistancesM, ...rest } = scenario;
  const likeFirst = Object.entries(rest).map(([field, value]) => [field, [value].flat()[0]]);
  const length = hopDistancesM && { totalDistanceM: distancesM.reduce((a, b) => a + b) };
  return { ...Object.fromEntries(likeFirst), ...length, relays };
}
