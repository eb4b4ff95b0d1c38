import type { Recording } from "../solvers/recording.ts";

/** How far the thinned line may stray from the points, in one column. */
export interface Slack {
  absolute: number;
  /** As a fraction of the value, for a log axis. The smaller of the two holds. */
  relative: number;
}

/**
 * The rows to keep so that straight lines between them pass within the slack of every point, at its own time. A
 * segment grows while one slope per column still serves all the points it skips, so peaks and corners survive.
 */
function rowsToKeep(
  { rows, width, count }: Recording,
  slacks: Slack[],
  loosening: number,
  most: number,
): number[] {
  const absolute = Float64Array.from(slacks, (slack) => slack.absolute * loosening);
  const relative = Float64Array.from(slacks, (slack) => slack.relative * loosening);
  const low = new Float64Array(width).fill(-Infinity);
  const high = new Float64Array(width).fill(Infinity);
  const kept = [0];
  for (let row = 1, anchor = 0; row < count && kept.length <= most; row++) {
    const perTime = 1 / Math.abs(rows[row * width] - rows[anchor * width]);
    for (let column = 1; column < width; column++) {
      const value = rows[row * width + column];
      const slope = (value - rows[anchor * width + column]) * perTime;
      if (!(slope >= low[column] && slope <= high[column]) && row > anchor + 1) {
        kept.push((anchor = --row));
        low.fill(-Infinity);
        high.fill(Infinity);
        break;
      }
      const scaled = relative[column] * Math.abs(value);
      const give = (scaled < absolute[column] ? scaled : absolute[column]) * perTime;
      if (slope - give > low[column]) low[column] = slope - give;
      if (slope + give < high[column]) high[column] = slope + give;
    }
  }
  return [...kept, count - 1];
}

/** A copy of at most `most` rows. Where the slack would need more, it is loosened. */
export function thin(recording: Recording, slacks: Slack[], most: number): Float64Array<ArrayBuffer> {
  const { rows, width, count } = recording;
  if (count <= 2) return rows.slice(0, count * width);
  let kept = rowsToKeep(recording, slacks, 1, most);
  for (let loosening = 4; kept.length > most && loosening < 1e9; loosening *= 4) {
    kept = rowsToKeep(recording, slacks, loosening, most);
  }
  // Only rows that are undefined or wildly large get here. Evenly spaced ones are the best that can be done.
  if (kept.length > most)
    kept = Array.from({ length: most }, (_, i) => Math.round((i * (count - 1)) / (most - 1)));
  const thinned = new Float64Array(kept.length * width);
  kept.forEach((row, i) => {
    for (let column = 0; column < width; column++) thinned[i * width + column] = rows[row * width + column];
  });
  return thinned;
}
