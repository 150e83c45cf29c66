import { useMutation, type UseMutationResult } from "@tanstack/react-query";
import { useMemo } from "react";
import { api, body, type Schemas } from "../api/client";
import { Problem } from "../api/problem";
import { useDraft } from "../draft/draft";
import type { LineProblem } from "../editor/Editor";

type DraftRequest = Schemas["Draft"];

/** One way to run a function of the draft, and how that last went. */
export interface Trial<Input, Result> {
  run: (input: Input) => void;
  last: UseMutationResult<Result, Error, { draft: DraftRequest; input: Input }>;
  /** Whether the draft has changed since. */
  stale: boolean;
}

export type Trials = ReturnType<typeof useTrials>;

const ROUTES = "/api/v1/projects/{project}/draft/functions/{function}";

/** Nothing runs until it is asked to, since a linker may call a service for each value. */
export function useTrials(name: string, file: string | undefined) {
  const params = { path: { project: useDraft().project, function: name } };
  const forward = useTrial(async (draft, values: string[]) => {
    const { results } = await body(api.POST(`${ROUTES}/forward`, { params, body: { draft, arguments: [values] } }));
    return results[0];
  });
  const inverse = useTrial(async (draft, iri: string) => {
    const { results } = await body(api.POST(`${ROUTES}/inverse`, { params, body: { draft, iris: [iri] } }));
    return results[0];
  });
  const check = useTrial((draft, limit: number | undefined) =>
    body(api.POST(`${ROUTES}/check`, { params, body: { draft, limit } })),
  );

  const error = [forward, inverse, check].find(({ last, stale }) => last.error && !stale)?.last.error;
  const problems = useMemo(
    (): LineProblem[] =>
      error instanceof Problem && error.file === file && error.line
        ? [{ line: error.line, message: error.message }]
        : [],
    [error, file],
  );
  return { forward, inverse, check, problems };
}

function useTrial<Input, Result>(call: (draft: DraftRequest, input: Input) => Promise<Result>): Trial<Input, Result> {
  const { request } = useDraft();
  const last = useMutation({
    mutationFn: ({ draft, input }: { draft: DraftRequest; input: Input }) => call(draft, input),
    meta: { inline: true },
  });
  return {
    run: (input) => last.mutate({ draft: request, input }),
    last,
    stale: last.variables !== undefined && last.variables.draft !== request,
  };
}
