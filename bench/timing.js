export const quantile = (values, share) =>
  values.toSorted((a, b) => a - b)[Math.min(values.length - 1, Math.floor(share * values.length))];

/** Milliseconds for one call, averaged over at least `atLeast` milliseconds. */
function timeOf(job, atLeast) {
  const began = performance.now();
  let calls = 0;
  do {
    job();
    calls++;
  } while (performance.now() - began < atLeast);
  return (performance.now() - began) / calls;
}

/** Each job's median time. The jobs take turns, so that a busy moment slows them alike. */
export function medianTimes(jobs, { rounds = 15, atLeast = 25 } = {}) {
  for (const job of jobs) timeOf(job, 8 * atLeast);
  const times = Array.from({ length: rounds }, () => jobs.map((job) => timeOf(job, atLeast)));
  return jobs.map((_, i) =>
    quantile(
      times.map((round) => round[i]),
      0.5,
    ),
  );
}
