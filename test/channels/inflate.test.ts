import { deflateRawSync, deflateSync, gzipSync, crc32 } from "node:zlib";
import { describe, expect, test } from "vitest";
import * as inBrowser from "../../lib/host/browser/inflate";
import * as inNode from "../../lib/host/node/inflate";

// Long enough to be packed into several pieces.
const text = Buffer.from(Array.from({ length: 5000 }, (_, i) => Math.sin(i)).join());
const packings = { gzip: gzipSync(text), zlib: deflateSync(text), raw: deflateRawSync(text) };

describe.each(Object.entries({ inNode, inBrowser }))("%s", (_, host) => {
  test.each(Object.entries(packings))(
    "%s unpacks within its limit, and only whole",
    (wrapping, packed) => {
      expect(text.equals(host.inflate(packed, wrapping, text.length))).toBe(true);
      expect(host.inflate(packed, wrapping, text.length - 1)).toBe("too large");
      for (const length of [1, 5, 20_000, packed.length - 2]) {
        expect(host.inflate(packed.subarray(0, length), wrapping, 1e6), `${length}`).toBe(
          "damaged",
        );
      }
    },
  );

  test.each(["gzip", "zlib"])("%s heeds its checksum", (wrapping) => {
    const changed = Buffer.from(packings[wrapping]);
    changed[changed.length - (wrapping === "gzip" ? 5 : 1)] ^= 1;
    expect(host.inflate(changed, wrapping, 1e6)).toBe("damaged");
  });

  test("joined gzip files are one", () => {
    const joined = Buffer.concat([packings.gzip, gzipSync("end")]);
    expect(Buffer.from(host.inflate(joined, "gzip", 1e6)).toString()).toBe(`${text}end`);
  });
});

test("the browser's checksum is zlib's", () => {
  expect(inBrowser.crc32(text)).toBe(crc32(text));
});
