import { queryOptions } from "@tanstack/react-query";
import { cache } from "../api/cache";
import { api, body, type Schemas } from "../api/client";

export type Job = Schemas["Job"];

/** What jobs and schedules alike say of the file to write. */
export type Output = Pick<Job, "format" | "compression" | "strict">;

export const USUAL_OUTPUT: Output = { format: "nquads", compression: "none", strict: false };

export const FORMATS: Record<Job["format"], string> = {
  nquads: "N-Quads",
  ntriples: "N-Triples",
  turtle: "Turtle",
  trig: "TriG",
  jsonld: "JSON-LD",
  rdfxml: "RDF/XML",
};

export const COMPRESSIONS: Record<Job["compression"], string> = { none: "None", gzip: "gzip", zstd: "Zstandard" };

export function describeOutput({ format, compression, strict }: Output): string {
  return [FORMATS[format], compression !== "none" && COMPRESSIONS[compression], strict && "strict"]
    .filter(Boolean)
    .join(", ");
}

export function isActive(job: Job): boolean {
  return job.state === "queued" || job.state === "running";
}

/** How long it ran, or has run so far. */
export function millisOf({ startedAt, finishedAt }: Job): number | undefined {
  if (!startedAt) return undefined;
  return Math.max(0, (finishedAt ? Date.parse(finishedAt) : Date.now()) - Date.parse(startedAt));
}

export function jobQuery(project: string, id: string) {
  return queryOptions({
    queryKey: ["project", project, "job", id],
    queryFn: () => body(api.GET("/api/v1/projects/{project}/jobs/{id}", { params: { path: { project, id } } })),
  });
}

/** Shows a job as the platform has just given it. */
export function learn(project: string, job: Job): void {
  cache.setQueryData(jobQuery(project, job.id).queryKey, job);
}

/** Drops the lists of jobs that were fetched, so that none is shown with a job missing or left over. */
export function forgetLists(project: string): void {
  cache.removeQueries({ queryKey: ["project", project, "jobs"], type: "inactive" });
}
