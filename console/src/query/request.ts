import { api, body, type Schemas } from "../api/client";

function sending(query: string, accept: string, signal: AbortSignal) {
  const headers = { "Content-Type": "application/sparql-query", Accept: accept };
  return { body: query, bodySerializer: () => query, headers, signal };
}

/** The reply to a query, with its body still to be read. To abort it cancels the query, in the database too. */
export async function send(project: string, query: string, accept: string, signal: AbortSignal): Promise<Response> {
  const options = { ...sending(query, accept, signal), params: { path: { project } }, parseAs: "stream" as const };
  return (await api.POST("/api/v1/projects/{project}/sparql", options)).response;
}

export function explain(
  project: string,
  query: string,
  analyze: boolean,
  signal: AbortSignal,
): Promise<Schemas["Explanation"]> {
  const options = { ...sending(query, "application/json", signal), params: { path: { project }, query: { analyze } } };
  return body(api.POST("/api/v1/projects/{project}/explain", options)) as Promise<Schemas["Explanation"]>;
}

/** A failure in the middle of an answer has no message: the server can only break the connection. */
export function brokenOff(): never {
  throw new Error(
    "The answer broke off before its end. The connection was lost, a source failed, or the query passed a limit.",
  );
}
