import { expect, test } from "vitest";
import { parseChannels } from "../../lib";
import { doubts } from "../../lib/channels/rules/doubts";
import { namesIn } from "../support";
import { adviceIn, asLoss, fixture, fixtures, read, refusalOf } from "./support";

const files = namesIn(fixtures, { recursive: true }).filter((path) => /[/\\].*\./.test(path));
const examples = Object.values(doubts).flatMap((group) =>
  Object.values(group).map(({ example }) => example),
);

test("every piece of advice for the test files gives the reading that it promised", () => {
  const attempts = [
    ...examples,
    ...files.flatMap((path) => [{}, asLoss].map((options) => [fixture(path), options, path])),
  ];
  let followed = 0;
  for (const [content, given, name = content] of attempts) {
    for (const { flags, promise, options } of adviceIn(refusalOf(content, given))) {
      const { summary } = read(content, options);
      // A promise cannot give the gains before the sent power is known.
      const kept = flags.includes("DBM")
        ? summary
            .replace(/, with gains of .*? dB/, "")
            .replace(" at 0 dBm sent", " (for DBM, put the power that was sent)")
        : summary;
      expect(kept, `${name} ${flags}`).toBe(`mine: read ${promise}`);
      followed++;
    }
  }
  expect(followed).toBeGreaterThan(200);
});

test.each(examples)("in code, the advice for %j can be pasted", (text, options) => {
  const inFlags = adviceIn(refusalOf(text, options));
  let message = "";
  try {
    parseChannels(text, options);
  } catch (error) {
    message = error.message;
  }
  const pasted = (message.match(/^ {2}\{.*/gm) ?? []).map((code) =>
    new Function("DBM", `return ${code}`)(0),
  );
  expect(pasted.map((advised) => parseChannels(text, advised))).toEqual(
    inFlags.map((advice) => read(text, advice.options).channels),
  );
});

test.each([
  [
    "Lauf,Strecke,Verlust\n1,1,50\n1,2,60\n2,1,51\n2,2,62",
    ["--columns sample=1,hop=2,path-loss-db=3", "--columns hop=1,sample=2,path-loss-db=3"],
  ],
  ["Hop,Gain\n1,-50\n2,-60", ["--columns hop=1,gain-db=2"]],
  ["Hop,|h|^2\n1,1e-5\n2,1e-6", ["--columns hop=1,gain=2"]],
  [
    "Hop,Tx power (dBm),Rx power (dBm)\n1,10,-40\n2,0,-60",
    ["--columns hop=1,tx-power-dbm=2,rssi-dbm=3"],
  ],
  [
    "Hop,PL (dB),Antenna efficiency\n1,50,0.9\n2,60,0.8",
    [
      "--columns hop=1,path-loss-db=2,efficiency=3",
      "--columns hop=1,path-loss-db=2,efficiency=none",
    ],
  ],
  [
    "d1,d2,PL1,PL2\n2,3,50,60\n2,3,51,61",
    ["--columns path-loss-db=3,4", "--columns distance-m=1,2"],
  ],
  ["PL (dB),50,60,55\nEfficiency,0.7,0.6,", ["--columns path-loss-db=1,efficiency=2 --transpose"]],
  [
    "From,To,PL (dB)\nR,D,60\nS,R,50",
    ["--columns source=1,destination=2,path-loss-db=3 --route S,R,D"],
  ],
  [
    "Abschnitt,1. Mal,2. Mal,3. Mal,4. Mal\nA → B,50,51,52,53\nB → C,60,61,62,63",
    ["--values path-loss-db --transpose"],
  ],
  ["amp_hop1,amp_hop2\n0.1,0.2", ["--values coefficient"]],
  ["gain1,gain2\n0.5,0.2\n1.5,0.7", ["--values gain --allow-gain-above-one"]],
  ["gain1,gain2\n1e-5,2e-5\n1.5,1e-6", []],
  [
    '[{"t":0.5,"h":{"sr":{"re":0.1,"im":0.2},"rd":{"re":0.1,"im":-0.1}}}]',
    ["--columns coefficient=2,3,4,5"],
  ],
  ["S-R1,R1-R2,R2-D\n15,50,60", ["--values path-loss-db"]],
  // Positions are no lengths of hops, and a hop that lacks its values is not to be dropped.
  ["Node,Distance from source (m)\nR1,2\nR2,5\nD,10", []],
  ["hop1,hop2,hop3\n50,60,\n51,61,", []],
])("the readings of %j are these and no others", (text, readings) => {
  const message = refusalOf(text);
  expect(message).toContain("with their first values");
  expect(adviceIn(message).map(({ flags }) => flags)).toEqual(readings);
});

test.each([
  "Nr;Weg (m);Verlust (dB)\n1;2,0;52,5\n2;1,5;48,1",
  "Nr;Weg;Verlust\n1;2,0;52,5\n2;1,5;48,1",
  "1;2,0;52,5\n2;1,5;48,1",
])("no advice for %j reads metres as decibels", (text) => {
  expect(adviceIn(refusalOf(text, asLoss)).map(({ flags }) => flags)).toEqual([
    "--columns hop=1,path-loss-db=3",
  ]);
});

test("where no reading works, the message names the fault that the likeliest meets", () => {
  expect(refusalOf("hop1,hop2\n50,60\n51,")).toContain("a fault: mine, line 3: hop2 is empty");
});
