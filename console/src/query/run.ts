import { Cell } from "../ui/cell";
import { Answer } from "./answer";
import { brokenOff, send } from "./request";

/** Only `complete` means that the answer is all there. */
export type Outcome = "complete" | "capped" | "cancelled" | "failed";

export interface Progress {
  /** Undefined while the query runs. */
  outcome?: Outcome;
  answer?: Answer;
  error?: unknown;
  millis: number;
}

/** One run of a query. It reports at a steady pace, however fast the rows come. */
export class Run {
  readonly progress = new Cell<Progress>({ millis: 0 });
  readonly ended: Promise<Progress>;
  private readonly started = performance.now();
  private readonly request = new AbortController();
  private answer?: Answer;

  constructor(
    project: string,
    readonly query: string,
  ) {
    const ticker = setInterval(() => this.report({}), 100);
    this.ended = this.read(project)
      .then(
        (outcome) => this.report({ outcome }),
        (error: unknown) =>
          this.report(this.request.signal.aborted ? { outcome: "cancelled" } : { outcome: "failed", error }),
      )
      .finally(() => clearInterval(ticker));
  }

  cancel(): void {
    this.request.abort();
  }

  private async read(project: string): Promise<Outcome> {
    const reply = await send(
      project,
      this.query,
      "text/tab-separated-values, application/n-triples",
      this.request.signal,
    );
    const answer = new Answer(reply.headers.get("Content-Type")?.includes("n-triples") ?? false);
    this.answer = answer;
    const reader = reply.body?.pipeThrough(new TextDecoderStream()).getReader() ?? brokenOff();
    while (!answer.overflowed) {
      const { done, value } = await reader.read().catch(brokenOff);
      if (done) return answer.whole ? "complete" : brokenOff();
      answer.add(value);
    }
    this.cancel();
    return "capped";
  }

  private report(end: Pick<Progress, "outcome" | "error">): Progress {
    this.progress.set({ ...end, answer: this.answer, millis: performance.now() - this.started });
    return this.progress.get();
  }
}
