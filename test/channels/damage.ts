// Seeded damage to every sample file. Archives are damaged inside too, behind their checksums.
import { gunzipSync } from "node:zlib";
import { unzipSync, zipSync } from "fflate";
import seedrandom from "seedrandom";
import { parseChannels } from "../../lib/channels/read";
import { namesIn } from "../support";
import { fixture, fixtures } from "./support";

const log = "src,dst,rssi_dbm\n1,2,-50\n2,3,-60\n2,1,-51\n1,2,\n1,2,-52\n2,3,-61\n";
const network = '[{"gains":[0.1,0.2],"efficiency":[0.5],"circuitPowerDbm":-30}]';

export const samples = new Map([
  ...namesIn(fixtures, { recursive: true })
    .filter((path) => /[/\\].*\./.test(path))
    .sort()
    .map((path) => [path, fixture(path)] as const),
  ["log.csv", Buffer.from(log)],
  ["network.json", Buffer.from(network)],
]);

const words = [
  ...`,;|\t "#%[]{}():<>/\n\r-+.ej0123456789`,
  ..."gain hop sample efficiency NaN null 1e999 99999999999 0.5 -1 __proto__ re im".split(" "),
];
const numbers = [0, 1, 2, 8, 0x7f, 0xff, 0xffff, 1e6, 0x7fffffff, 0xffffffff];
const settings = [
  { transpose: true },
  { transpose: false },
  { columns: [2, 3] },
  { columns: [3] },
  { variable: "H" },
  { variable: "h_sr,h_rd" },
  { extraLossDb: 60 },
  { values: "coefficient-pairs" },
  { values: "gain-db" },
];

const units = [undefined, "gain", "path-loss-db", "coefficient"];
const choices = [
  {},
  { variable: "H" },
  { sheet: "wide" },
  { sheet: "R&D" },
  { route: [1, 2, 3], txPowerDbm: 0 },
];

/** For each sample, the options with which it can be read. */
export const workingOptions = new Map(
  [...samples].map(([name, content]) => {
    const reads = (options) => {
      try {
        return parseChannels(content, options);
      } catch {
        return false;
      }
    };
    const candidates = choices.filter(({ sheet, route }) =>
      route ? name === "log.csv" : !sheet || name.endsWith(".xlsx"),
    );
    return [
      name,
      candidates.flatMap(
        (choice) => units.map((values) => ({ ...choice, values })).find(reads) ?? [],
      ),
    ];
  }),
);

export function* damagedFiles(seed, count) {
  const random = seedrandom(String(seed));
  const below = (bound) => Math.floor(random() * bound);
  const pick = (list) => list[below(list.length)];

  const changeOnce = (bytes) => {
    let at = below(bytes.length);
    // Binary files are mostly padding.
    for (let tries = 0; tries < 20 && bytes[at] === 0; tries++) at = below(bytes.length);
    const splice = (cut, piece) =>
      Buffer.concat([bytes.subarray(0, at), piece, bytes.subarray(at + cut)]);
    const overwrite = (piece) => splice(piece.length, piece);
    const from = below(bytes.length);
    return pick([
      () => overwrite(Uint8Array.of(bytes[at] ^ (1 << below(8)))),
      () => overwrite(new Uint8Array(Uint32Array.of(pick(numbers)).buffer, 0, pick([1, 2, 4]))),
      () => overwrite(Buffer.from(pick(words))),
      () => overwrite(bytes.subarray(from, from + 8)),
      () => splice(below(4), Buffer.from(pick(words))),
      () => splice(below(40), bytes.subarray(from, from + below(40))),
    ])();
  };
  const change = (bytes) => (random() < 0.4 ? change(changeOnce(bytes)) : changeOnce(bytes));
  const damage = (name, bytes) => {
    if (random() < 0.2) return change(bytes);
    if (name.endsWith(".gz")) return change(gunzipSync(bytes));
    if (!/\.(npz|xlsx)$/.test(name)) return change(bytes);
    const parts = unzipSync(bytes);
    const part = pick(Object.keys(parts).filter((path) => !/theme|styles|docProps/.test(path)));
    return zipSync({ ...parts, [part]: change(parts[part]) }, { level: 0, mtime: "2025-01-01" });
  };

  // Each format gets an equal share, however many samples it has.
  const formats = "csv txt octave.*txt json jsonl gz npy npz mat v73.*mat xlsx".split(" ");
  const readable = formats.map((ending) =>
    [...samples.keys()].filter((name) => new RegExp(`${ending}$`).test(name)),
  );
  for (let i = 0; i < count; i++) {
    const name = pick(pick(readable));
    const options = { ...pick(workingOptions.get(name)), ...(random() < 0.2 && pick(settings)) };
    yield { name, content: damage(name, samples.get(name)), options };
  }
}
