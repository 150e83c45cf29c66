import type { Schemas } from "./client";

/** A failure that the platform reported, or the lack of an answer, which has the status 0. */
export class Problem extends Error {
  readonly status: number;
  readonly code: string;
  readonly file?: string;
  readonly line?: number;

  constructor(problem: Pick<Schemas["Problem"], "status" | "code" | "detail" | "file" | "line">) {
    super(problem.detail);
    this.status = problem.status;
    this.code = problem.code;
    this.file = problem.file;
    this.line = problem.line;
  }

  static async of(reply: Response): Promise<Problem> {
    if (reply.headers.get("Content-Type")?.includes("problem+json")) {
      return new Problem((await reply.json()) as Schemas["Problem"]);
    }
    return new Problem({ status: reply.status, code: "http", detail: `The server answered ${reply.status}.` });
  }

  static unreachable(): Problem {
    return new Problem({ status: 0, code: "unreachable", detail: "Virga cannot be reached. Is it running?" });
  }
}

export function hasCode(error: unknown, code: string): error is Problem {
  return error instanceof Problem && error.code === code;
}

/** What to tell a person about anything that was thrown. */
export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
