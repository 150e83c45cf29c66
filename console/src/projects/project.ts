import { queryOptions } from "@tanstack/react-query";
import { createContext, use } from "react";
import { cache } from "../api/cache";
import { api, body, type Schemas } from "../api/client";
import { holds, type Role, useCaller } from "../session/caller";
import type { Cell } from "../ui/cell";
import { stored } from "../ui/stored";

export type Project = Schemas["Project"];

export const ProjectContext = createContext<Project | undefined>(undefined);

/** The project of the address. */
export function useProject(): Project {
  const project = use(ProjectContext);
  if (!project) throw new Error("this screen is outside any project");
  return project;
}

export function useRole(role: Role): boolean {
  return holds(useCaller(), role, useProject().name);
}

/** What this caller keeps in the browser about this project. A later project of the same name starts without it. */
export function useKept<T>(what: string): Cell<T | undefined> {
  const { name, createdAt } = useProject();
  return stored<T>(useCaller().owner, name, createdAt, what);
}

export const projectsQuery = queryOptions({
  queryKey: ["projects"],
  queryFn: () => body(api.GET("/api/v1/projects")),
});

export function projectQuery(project: string) {
  return queryOptions({
    queryKey: ["project", project],
    queryFn: () => body(api.GET("/api/v1/projects/{project}", { params: { path: { project } } })),
  });
}

export function revisionsQuery(project: string) {
  return queryOptions({
    queryKey: ["project", project, "revisions"],
    queryFn: () => body(api.GET("/api/v1/projects/{project}/revisions", { params: { path: { project } } })),
  });
}

/** Asks again for all that is shown of a project, after a change to it. */
export async function refresh(project: string): Promise<void> {
  void cache.invalidateQueries({ queryKey: ["project", project], predicate: (query) => query.queryKey.length > 2 });
  await cache.invalidateQueries({ queryKey: ["project", project], exact: true });
}

/** The address of a project's screen, as in `at("shop", "jobs", id)`. */
export function at(project: string, ...parts: string[]): string {
  return `/projects/${[project, ...parts].map(encodeURIComponent).join("/")}`;
}

/** The address at which a file of the draft is edited. */
export function fileAt(project: string, file: string, line?: number | null): string {
  return `${at(project, "mappings")}?${new URLSearchParams({ file, line: String(line ?? 1) })}`;
}
