/** The throughputs that Sections 6.1–6.3 print, and the ratios between them. */
import { ratio, type Evidence, type Measurement, type Measures } from "./evidence";

const at40Dbm = { sourcePowerDbm: 40 };

function gainOverFixedPercent(evidence: Evidence): Measurement {
  const percent = ratio(evidence.optimum(), evidence.throughput("fixed-0.75"), 100);
  return { ...percent, value: percent.value - 100 };
}

export const throughputMeasures: Measures = {
  "optimum-k1": (e) => e.optimum({ relays: 1 }),
  "optimum-k2": (e) => e.optimum(),
  "optimum-k5": (e) => e.optimum({ relays: 5 }),
  "optimum-20-dbm": (e) => e.optimum({ sourcePowerDbm: 20 }),
  "optimum-40-dbm": (e) => e.optimum(at40Dbm),
  "optimum-efficiency-0.1": (e) => e.optimum({ efficiency: 0.1 }),
  "optimum-efficiency-0.9": (e) => e.optimum({ efficiency: 0.9 }),
  "exhaustive-k2": (e) => e.throughput("exhaustive"),
  "fixed-0.75-k2": (e) => e.throughput("fixed-0.75"),
  "gain-over-fixed-0.75": gainOverFixedPercent,
  "optimum-over-fixed-0.25": (e) =>
    ratio(e.optimum({ efficiency: 0.5 }), e.throughput("fixed-0.25", { efficiency: 0.5 })),
  "share-of-fixed-0.87": (e) => ratio(e.throughput("fixed-0.87"), e.optimum(), 100),
  "growth-with-power": (e) => ratio(e.optimum(at40Dbm), e.optimum({ sourcePowerDbm: 20 })),
  "growth-with-efficiency": (e) =>
    ratio(e.optimum({ efficiency: 0.9 }), e.optimum({ efficiency: 0.1 })),
};
