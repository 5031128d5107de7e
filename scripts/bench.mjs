// Arguments pick parts, as in: npm run bench -- sweeps files
import { setUpPackages } from "./setup/packages.mjs";
import { setUpPython } from "./setup/python.mjs";
import { main } from "./setup/shell.mjs";

await main(async () => {
  const { python } = setUpPython("bench");
  setUpPackages();
  // Imported late, because it needs the compiled library.
  const { printReport } = await import("./bench/report.mjs");
  await printReport(process.argv.slice(2), python);
});
