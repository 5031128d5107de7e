import { Command } from "commander";
import { packageJson } from "../host/package-json";
import { InputError } from "../model/checks";
import { initCommand, reproduceCommand, verifyCommand } from "./folder-commands";
import { kernelCommand } from "./kernel-command";
import { solveCommand } from "./solve-command";
import { tell } from "./terminal";

const examples = `
Examples:
  swipt solve --relays 2
  swipt solve hops.csv --json
  swipt reproduce --out results
  swipt verify results
  swipt init my-study
  swipt kernel`;

export async function main(argv: string[]): Promise<void> {
  const program = new Command("swipt")
    .description("Time switching over a chain of battery-free relays, after doi:10.3390/s25185901")
    .version(packageJson().version)
    .addCommand(solveCommand())
    .addCommand(reproduceCommand())
    .addCommand(verifyCommand())
    .addCommand(initCommand())
    .addCommand(kernelCommand())
    .addHelpText("after", examples);
  try {
    await program.parseAsync(argv);
  } catch (error) {
    // The reader of a pipe, such as head, may stop early.
    if ((error as NodeJS.ErrnoException).code === "EPIPE") return;
    if (!(error instanceof InputError)) throw error;
    tell(`swipt: ${inTermsOfFlags(error, program)}`);
    process.exitCode = 1;
  }
}

/** The library names a field such as sourcePowerDbm; the user typed --source-power-dbm. */
function inTermsOfFlags({ field, message }: InputError, program: Command): string {
  const options = program.commands.flatMap((command) => command.options);
  const flag = options.find((option) => option.attributeName() === field)?.long;
  return field && flag ? message.replace(field, flag) : message;
}
