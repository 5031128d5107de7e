// What a user waits for at the prompt.
import { join } from "node:path";
import { say } from "../setup/shell.mjs";
import { fastestRuns, inTemporaryFolder, swipt } from "./processes.mjs";

/** @param {string} python */
export function timeCommands(python) {
  say("timing the commands …");
  const [node, solve] = fastestRuns(
    [
      [process.execPath, "-e", "0"],
      [...swipt, "solve", "--relays", "2"],
    ],
    { python, passes: 15 },
  );
  const [reproduce] = inTemporaryFolder((folder) =>
    fastestRuns([[...swipt, "reproduce", "--out", join(folder, "results")]], { python, passes: 1 }),
  );
  const runs = {
    "Node, doing nothing": node,
    "swipt solve --relays 2": solve,
    "swipt reproduce": reproduce,
  };
  return {
    heading: ["Command", "Time (s)", "Memory (MB)"],
    rows: Object.entries(runs).map(([name, run]) => [name, run.seconds, run.megabytes ?? NaN]),
  };
}
