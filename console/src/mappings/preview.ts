import { keepPreviousData, useQuery, type UseQueryResult } from "@tanstack/react-query";
import { api, body, type Schemas } from "../api/client";
import { useDraft } from "../draft/draft";
import { useSettled } from "../ui/useSettled";

export type Preview = Schemas["DraftPreview"];

/** What the platform makes of the draft as it is typed: of one mapping if `path` is one, and otherwise of all. */
export function usePreview(path: string): { query: UseQueryResult<Preview>; current: boolean } {
  const { project, request, settings } = useDraft();
  const draft = useSettled(request, 500);
  const file = settings.mappings.includes(path) ? path : undefined;
  const query = useQuery({
    queryKey: ["preview", project, draft, file],
    queryFn: ({ signal }) =>
      body(
        api.POST("/api/v1/projects/{project}/draft/preview", {
          params: { path: { project } },
          body: { draft, file },
          signal,
        }),
      ),
    placeholderData: keepPreviousData,
    gcTime: 0,
  });
  return { query, current: draft === request && !query.isFetching };
}

/** The message of a problem, without the place that it starts with. */
export function causeOf({ detail, file }: Schemas["DraftProblem"]): string {
  return file && detail.startsWith(file) ? detail.slice(file.length).replace(/^(:\d+)*( \(rule .*?\))?: /, "") : detail;
}
