/** Node compiles in the background, so how long that takes depends little on the number of calls. */
const WARM_UP_MS = 1500;

/**
 * The median time of nine calls of a job, in ms.
 * @param {() => unknown} job
 */
export function medianMs(job) {
  const warmUntil = performance.now() + WARM_UP_MS;
  while (performance.now() < warmUntil) job();
  const times = Array.from({ length: 9 }, () => {
    const began = performance.now();
    job();
    return performance.now() - began;
  });
  return times.sort((a, b) => a - b)[4];
}
