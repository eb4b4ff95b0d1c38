import { expect, test, vi } from "vitest";
import { stoppable } from "../../src/worker/stoppable.ts";

test("a long task gives way between its steps, reports each, and returns its result", async () => {
  let clock = 0;
  const now = vi.spyOn(performance, "now").mockImplementation(() => clock);
  const reports = [];
  const running = stoppable(function* (count) {
    for (let step = 0; step < count; step++) {
      clock += 15;
      yield { fraction: step / count, soFar: () => step };
    }
    return count;
  })(4, (fraction, soFar) => reports.push([fraction, soFar()]));
  // A worker can be ended only between turns of its event loop, so a promise alone must not resume it.
  for (let turn = 0; turn < 10; turn++) await Promise.resolve();
  const early = reports.length;
  const result = await running.finally(() => now.mockRestore());
  expect([early, result]).toEqual([2, 4]);
  expect(reports).toEqual([0, 1, 2, 3].map((step) => [step / 4, step]));
});
