/**
 * The median time of a job, in ms. The first runs let Node compile.
 * @param {() => unknown} job
 */
export function medianMs(job) {
  const times = Array.from({ length: 14 }, () => {
    const began = performance.now();
    job();
    return performance.now() - began;
  });
  return times.slice(5).sort((a, b) => a - b)[4];
}
