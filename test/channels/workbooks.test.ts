// For the largest workbook under a small heap: LARGE_WORKBOOK=1 npm test -- test/channels/workbooks
import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { strToU8, unzipSync, zipSync } from "fflate";
import { expect, test } from "vitest";
import { utils, write } from "xlsx";
import { root, scratch } from "../support";
import { adviceIn, expectLosses, optionsOf, read, readAsAdvised, refusalOf } from "./support";

function workbook(sheets, properties = {}) {
  const book = utils.book_new();
  for (const [name, rows] of Object.entries(sheets))
    utils.book_append_sheet(book, utils.aoa_to_sheet(rows), name);
  book.Workbook = { WBProps: properties };
  return write(book, { type: "buffer", bookType: "xlsx" });
}

function withRows(xml) {
  const parts = unzipSync(workbook({ Data: [[1]] }));
  parts["xl/worksheets/sheet1.xml"] = strToU8(
    `<worksheet><sheetData>${xml}</sheetData></worksheet>`,
  );
  return zipSync(parts, { level: 0 });
}

const table = [
  ["Hop", "PL (dB)"],
  [1, 50],
  [2, 60],
];

test("a sheet of settings is no table, but one with unknown headings may be", () => {
  const Settings = [
    ["Parameter", "Value"],
    ["Frequency (GHz)", 2.4],
    ["Height (m)", 1.5],
  ];
  expectLosses(read(workbook({ Settings, table })).channels, [[50, 60]]);
  const Messung = [
    ["Strecke", "Verlust"],
    ["A-B", 51],
    ["B-C", 61],
  ];
  expect(
    adviceIn(refusalOf(workbook({ "Hall $1": table, Messung }))).map(({ flags }) => flags),
  ).toEqual(["--sheet 'Hall $1'", "--columns path-loss-db=2 --sheet Messung"]);
});

test.each([
  [false, 45_719],
  [true, 44_257],
])("with the 1904 system %s, day %d is 3 March 2025", (date1904, v) => {
  const day = { t: "n", v, z: "yyyy-mm-dd" };
  const Data = [
    ["sample", "gain"],
    [day, 0.1],
    [day, 0.2],
  ];
  expect(read(workbook({ Data }, { date1904 })).channels[0].sample).toBe("2025-03-03");
});

test.each([
  [
    [
      ["Relay", "EH efficiency", "Battery (mAh)"],
      ["R1", 0.7, 40],
    ],
  ],
  [
    [
      ["Frequency (GHz)", 2.4],
      ["Efficiency (%)", 70],
    ],
  ],
])("the efficiencies may stand on a sheet of their own: %j", (Relays) => {
  const content = workbook({ Relays, table });
  expect(read(content).channels[0].network.efficiency).toEqual([0.7]);
  const alone = read(content, { sheet: "table" });
  expect(alone.channels[0].network.efficiency).toBeUndefined();
  const [flags] = /--sheet .*/.exec(alone.notes);
  expect(read(content, optionsOf(flags)).channels[0].network.efficiency).toEqual([0.7]);
});

test("a sheet for each hop is read as advised", () => {
  const log = (...losses) => [["Time (s)", "PL (dB)"], ...losses.map((db, i) => [db + i / 2, db])];
  const { channels } = readAsAdvised(
    workbook({ "Hop 1": log(50, 51, 52), "Hop 2": log(60, 61, 62) }),
  );
  expectLosses(channels, [
    [50, 60],
    [51, 61],
    [52, 62],
  ]);
});

test("an .ods file is called by its name", () => {
  const book = utils.book_new(utils.aoa_to_sheet(table));
  expect(refusalOf(write(book, { type: "buffer", bookType: "ods" }))).toMatch(
    /\.ods; save it as \.xlsx or CSV/,
  );
});

test("too many cells are refused before any is parsed", () => {
  // No parser would get through these.
  expect(refusalOf(withRows("<c ".repeat(750_001)))).toMatch(
    /limit of 750,000 cells; save the sheet as CSV/,
  );
});

test("cells far to the right count with those before them", () => {
  const rows = Array.from(
    { length: 620 },
    (_, i) => `<row r="${i + 1}"><c r="XFD${i + 1}"><v>1</v></c></row>`,
  );
  expect(refusalOf(withRows(rows.join("")))).toMatch(/with the empty ones between/);
});

test.runIf(process.env.LARGE_WORKBOOK)(
  "the most cells fit a heap of 512 MB",
  { timeout: 600_000 },
  () => {
    const rows = Array.from({ length: 250_000 }, (_, i) => {
      const cells = [..."ABC"].map(
        (letter) => `<c r="${letter}${i + 1}"><v>${50 + Math.sin(i)}</v></c>`,
      );
      return `<row r="${i + 1}">${cells.join("")}</row>`;
    });
    const path = join(scratch(), "large.xlsx");
    writeFileSync(path, withRows(rows.join("")));
    const command = [join(root, "bin/swipt.js"), "solve", path, "--values", "path-loss-db"];
    expect(
      String(execFileSync(process.execPath, ["--max-old-space-size=512", ...command])),
    ).toMatch(/250,?000/);
  },
);
