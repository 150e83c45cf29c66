import { useQuery, type UseQueryResult } from "@tanstack/react-query";
import { api, body, type Schemas } from "../api/client";
import { useProject } from "../projects/project";

export type Vocabulary = Schemas["Vocabulary"];

/** The classes, properties and prefixes of the published revision. */
export function useVocabulary(): UseQueryResult<Vocabulary> {
  const { name: project, published } = useProject();
  return useQuery({
    queryKey: ["project", project, "vocabulary", published],
    queryFn: () => body(api.GET("/api/v1/projects/{project}/vocabulary", { params: { path: { project } } })),
    enabled: Boolean(published),
    staleTime: Infinity,
  });
}
