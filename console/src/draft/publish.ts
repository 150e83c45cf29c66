import { api, body } from "../api/client";
import { Problem } from "../api/problem";
import { refresh } from "../projects/project";

/**
 * Publishes a stored revision in place of `over`, and gives its warnings. If another one is published by now, it fails
 * with the code `precondition-failed`.
 */
export async function publish(project: string, revision: string, over: string | null): Promise<string[]> {
  try {
    const path = { project };
    const { data, response } = await api.GET("/api/v1/projects/{project}", { params: { path } });
    const published = data?.published ?? null;
    if (published !== over && published !== revision) {
      const detail = "Another revision has been published meanwhile.";
      throw new Problem({ status: 412, code: "precondition-failed", detail });
    }
    const params = { path, header: { "If-Match": response.headers.get("ETag") ?? undefined } };
    return (await body(api.PUT("/api/v1/projects/{project}/published", { params, body: { revision } }))).warnings;
  } finally {
    await refresh(project);
  }
}
