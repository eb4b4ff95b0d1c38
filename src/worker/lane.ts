/** A running worker, as a lane sees it. */
export interface Connection {
  /** Resolves once the worker has loaded. This and `run` reject if the worker dies. */
  ready: Promise<unknown>;
  run(name: string, request: unknown, onProgress?: Job["onProgress"]): Promise<unknown>;
  close(): void;
}

export type Answer = { value: unknown } | { error: string };

interface Job {
  name: string;
  request: unknown;
  answer(answer: Answer): void;
  onProgress?(progress: unknown, soFar?: unknown): void;
  retried?: boolean;
}

export interface Pace {
  /** After this many milliseconds on a job that is no longer wanted, the worker is replaced. */
  patience: number;
  /** While its answers are outdated on arrival, the lane rests this many times as long as it works, to spare the processor. */
  rest: number;
  /** Each task starts at most once in this many milliseconds. Words and figures that changed on every frame could not be read. */
  spacing?: number;
  /** Tasks that sit out a drag: while requests for one keep coming, it waits for a pause. */
  afterwards?: string[];
}

const LONGEST_REST = 200;
const PAUSE = 150;
/**
 * A worker that says nothing for this long is taken to have hung. It may only be busy, so the second attempt is given
 * far longer.
 */
const [FIRST_SILENCE, SECOND_SILENCE] = [4000, 120_000];

interface Flight {
  job: Job;
  outdated: boolean;
  overdue: boolean;
}

/** `silence` rejects once `heard` has not been called for `limit` milliseconds. */
function watchSilence(limit: number): { silence: Promise<never>; heard(): void; stop(): void } {
  let timer: ReturnType<typeof setTimeout> | undefined;
  let heard = (): void => {};
  const silence = new Promise<never>((_, reject) => {
    heard = (): void => {
      clearTimeout(timer);
      timer = setTimeout(() => reject(new Error("the solver stopped answering")), limit);
    };
  });
  heard();
  return { silence, heard, stop: () => clearTimeout(timer) };
}

/**
 * One worker with one job in flight. Each task has one waiting place, where a newer request replaces an older one,
 * so no queue builds up.
 */
export class Lane {
  private connection?: Connection;
  private readonly waiting = new Map<string, Job>();
  private flight?: Flight;
  /** By task: when it was last asked for, and when it may next start. */
  private readonly asked = new Map<string, number>();
  private readonly due = new Map<string, number>();
  private restsUntil = 0;
  private alarm?: ReturnType<typeof setTimeout>;

  constructor(
    private readonly connect: () => Connection,
    private readonly pace: Pace,
  ) {}

  request(name: string, request: unknown, answer: Job["answer"], onProgress?: Job["onProgress"]): void {
    const now = performance.now();
    if (this.pace.afterwards?.includes(name) && now - (this.asked.get(name) ?? -Infinity) < PAUSE)
      this.due.set(name, now + PAUSE);
    this.asked.set(name, now);
    this.waiting.set(name, { name, request, answer, onProgress });
    this.outdate(name);
  }

  /** For a job whose answer is awaited, and never replaced. */
  ask(name: string, request: unknown, onProgress?: Job["onProgress"]): Promise<unknown> {
    return new Promise((resolve, reject) =>
      this.request(
        name,
        request,
        (answer) => ("error" in answer ? reject(new Error(answer.error)) : resolve(answer.value)),
        onProgress,
      ),
    );
  }

  close(): void {
    this.waiting.clear();
    this.flight = undefined;
    this.disconnect();
  }

  cancel(name: string): void {
    this.waiting.delete(name);
    this.outdate(name);
  }

  private outdate(name: string): void {
    if (this.flight?.job.name === name) this.flight.outdated = true;
    this.proceed();
  }

  private disconnect(): void {
    this.connection?.close();
    this.connection = undefined;
  }

  private proceed(): void {
    if (this.flight?.outdated && this.flight.overdue) {
      this.disconnect();
      this.flight = undefined;
    }
    clearTimeout(this.alarm);
    if (this.flight || this.waiting.size === 0) return;
    const now = performance.now();
    const wait = ({ name }: Job): number => Math.max(this.restsUntil, this.due.get(name) ?? 0) - now;
    const jobs = [...this.waiting.values()];
    const job = jobs.find((waiting) => wait(waiting) < 1);
    if (!job) {
      this.alarm = setTimeout(() => this.proceed(), Math.min(...jobs.map(wait)));
      return;
    }
    this.due.set(job.name, now + (this.pace.spacing ?? 0));
    this.waiting.delete(job.name);
    void this.fly(job);
  }

  private async fly(job: Job): Promise<void> {
    const flight: Flight = { job, outdated: false, overdue: false };
    this.flight = flight;
    let timer: ReturnType<typeof setTimeout> | undefined;
    let answer: Answer | undefined;
    const watch = watchSilence(job.retried ? SECOND_SILENCE : FIRST_SILENCE);
    const onProgress: Job["onProgress"] = (...report) => {
      watch.heard();
      job.onProgress?.(...report);
    };
    try {
      const running = this.connection !== undefined;
      const connection = (this.connection ??= this.connect());
      // A worker that is running gets its job at once, so that it works while the page renders.
      if (!running) await Promise.race([connection.ready, watch.silence]);
      timer = setTimeout(() => {
        flight.overdue = true;
        this.proceed();
      }, this.pace.patience);
      const began = performance.now();
      answer = {
        value: await Promise.race([connection.run(job.name, job.request, onProgress), watch.silence]),
      };
      const ended = performance.now();
      if (flight.outdated) this.restsUntil = ended + Math.min(this.pace.rest * (ended - began), LONGEST_REST);
    } catch (error) {
      if (this.flight !== flight) return;
      this.disconnect();
      if (job.retried) answer = { error: error instanceof Error ? error.message : String(error) };
      else if (!flight.outdated) this.waiting.set(job.name, { ...job, retried: true });
    } finally {
      clearTimeout(timer);
      watch.stop();
    }
    if (this.flight !== flight) return;
    this.flight = undefined;
    this.proceed();
    if (answer) job.answer(answer);
  }
}
