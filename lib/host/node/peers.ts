/** Loads tslab or danfojs-node, which only notebooks need and an ordinary install leaves out. */
export function loadPeer<Module>(name: string): Module {
  try {
    return require(name) as Module;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "MODULE_NOT_FOUND") throw error;
    const advice = `"swipt init DIR" makes a folder where notebooks run`;
    throw new Error(`ts-swipt/notebook needs ${name.split("/")[0]}; ${advice}`, { cause: error });
  }
}
