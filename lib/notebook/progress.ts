import type { ProgressListener } from "../experiments/experiment";
import { display } from "../host/front-end";

const INTERVAL_MS = 1000;

/**
 * An `onProgress` listener. Its bar appears only if a run takes over a second, and goes at the end.
 * It shows the share of the work that is done, whether that counts draws, points or anything else.
 *
 * @example sweep({ draws: 1e7, onProgress: progressBar() })
 */
export function progressBar(): ProgressListener {
  let id: string | undefined;
  let nextAt: number | undefined;
  let doneBefore = 0;
  const startAfresh = (): void => {
    id = undefined;
    nextAt = undefined;
  };
  return (done, total) => {
    // The run before was stopped, and its bar belongs to an output that may be gone.
    if (done < doneBefore) startAfresh();
    doneBefore = done;
    const now = Date.now();
    nextAt ??= now + INTERVAL_MS;
    const metadata = { progress: true };
    if (!(done < total)) {
      if (id) display({ data: { "text/plain": "" }, metadata }, id, true);
      startAfresh();
    } else if (now >= nextAt) {
      const filled = Math.floor((30 * done) / total);
      const text = `${"█".repeat(filled).padEnd(30, "░")} ${Math.floor((100 * done) / total)} %`;
      const replace = id !== undefined;
      id ??= crypto.randomUUID();
      display({ data: { "text/plain": text }, metadata }, id, replace);
      nextAt = now + INTERVAL_MS;
    }
  };
}
