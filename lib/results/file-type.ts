import { reject } from "../model/checks";

/** Which of the `endings` a file's name has, in either case. */
export function fileType<Ending extends string>(path: string, endings: readonly Ending[]): Ending {
  const name = typeof path === "string" ? path.toLowerCase() : "";
  return (
    endings.find((ending) => name.endsWith(`.${ending}`)) ??
    reject("path", `a file name that ends in one of .${endings.join(", .")}`, path)
  );
}
