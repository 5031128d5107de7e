import { afterEach, test, vi } from "vitest";
import { measureSeconds } from "../../lib/paper";
import { expectClose } from "../support";

afterEach(() => vi.restoreAllMocks());

test("a slow first call and a clock of whole milliseconds do not make a time of 0", () => {
  let ms = 0;
  vi.spyOn(performance, "now").mockImplementation(() => Math.floor(ms));
  const { mean } = measureSeconds(() => (ms += ms === 0 ? 50 : 0.01), [1]);
  expectClose(mean, 1e-5, 0.2); // one tick in a batch of five
});
