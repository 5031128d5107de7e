import { inject } from "vitest";

/** `npm test -- --mode all` adds the slow tests, which are run before a release. */
export const runsAll = inject("mode") === "all";
