/** Which notebooks the edition holds. A reader's own goes in only when asked for. */
import { readdirSync } from "node:fs";
import { join } from "node:path";

/** By name, since a pattern would also fit a reader's "04-figures-2-4-Copy1". */
const COURSE = {
  "The paper": [
    "00-start",
    "01-system-model",
    "02-convexity",
    "03-log-barrier",
    "04-figures-2-4",
    "05-figures-5-6",
  ],
  "Our checks": ["06-exact-method", "07-choice-of-method", "08-claims"],
  "Going further": [
    "09-your-own-channels",
    "10-playground",
    "11-beyond-the-paper",
    "12-real-relays",
    "13-protocols",
    "14-what-relays-must-know",
  ],
};

const ADDED_GROUP = "Added notebooks";

export interface NotebookPlace {
  /** In the repository. */
  path: string;
  /** In the edition. */
  file: string;
  group: string;
  /** Only the course is numbered. */
  number?: number;
}

/** The paths of all notebooks in notebooks/. */
export function notebooksOnDisk(root: string): string[] {
  return readdirSync(join(root, "notebooks"))
    .filter((name) => name.endsWith(".ipynb") && !name.startsWith("."))
    .sort()
    .map((name) => `notebooks/${name}`);
}

/** The course's notebooks that are there, in reading order, and then those at `addedPaths`. */
export function chooseNotebooks(root: string, addedPaths: string[] = []): NotebookPlace[] {
  const onDisk = notebooksOnDisk(root);
  const course = Object.entries(COURSE)
    .flatMap(([group, names]) =>
      names.map((name) => ({
        path: `notebooks/${name}.ipynb`,
        file: `${name}.html`,
        group,
        number: parseInt(name),
      })),
    )
    .filter(({ path }) => onDisk.includes(path));
  const added = [...new Set(addedPaths)]
    .filter((path) => !course.some((place) => place.path === path))
    .map((path) => ({ path, file: path.replace(/\.ipynb$/, ".html"), group: ADDED_GROUP }));
  return [...course, ...added].map((place, i) =>
    i === 0 ? { ...place, file: "index.html" } : place,
  );
}
