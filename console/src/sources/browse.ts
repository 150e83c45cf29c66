import { queryOptions } from "@tanstack/react-query";
import { api, body, type Schemas } from "../api/client";
import type { Draft } from "../draft/draft";
import { pathOf } from "../draft/settings";
import { textOf } from "./connection";

export type SourceTable = Schemas["SourceTable"];
export type TableName = Schemas["TableName"];

export const SAMPLE_ROWS = 50;

export function fetchTables(project: string, source: string, draft: Schemas["Draft"], signal?: AbortSignal) {
  const request = { params: { path: { project, source } }, body: { draft }, signal };
  return body(api.POST("/api/v1/projects/{project}/draft/sources/{source}/tables", request));
}

export function tablesQuery(draft: Draft, source: string) {
  return queryOptions({
    queryKey: [...keyOf(draft, source), "tables"],
    queryFn: ({ signal }) => fetchTables(draft.project, source, draft.request, signal),
  });
}

/** Leaving the table cancels its statement, which for a view may be slow. */
export function rowsQuery(draft: Draft, source: string, { schema, name }: TableName) {
  return queryOptions({
    queryKey: [...keyOf(draft, source), "rows", schema, name],
    queryFn: ({ signal }) =>
      body(
        api.POST("/api/v1/projects/{project}/draft/sources/{source}/rows", {
          params: { path: { project: draft.project, source } },
          body: { draft: draft.request, schema, table: name, limit: SAMPLE_ROWS },
          signal,
        }),
      ),
  });
}

/** What a source's contents depend on, so that other edits do not read it again. */
function keyOf(draft: Draft, source: string) {
  const entry = draft.settings.sources[source];
  const file = entry?.file === undefined ? null : [draft.work.base, draft.work.changes[pathOf(textOf(entry.file))]];
  return ["project", draft.project, "source", source, entry, file];
}

export function idOf({ schema, name }: TableName): string {
  return JSON.stringify([schema ?? null, name]);
}

/** The part of the address that chooses a table. */
export function searchOf({ schema, name }: TableName, filter = ""): string {
  return `?${new URLSearchParams({ ...(schema && { schema }), table: name, ...(filter && { filter }) })}`;
}

export function fullName({ schema, name }: TableName): string {
  return schema ? `${schema}.${name}` : name;
}

export function matching(tables: SourceTable[], filter: string): SourceTable[] {
  const wanted = filter.trim().toLowerCase();
  const schemas = hasSchemas(tables) || wanted.includes(".");
  return tables.filter((table) => (schemas ? fullName(table) : table.name).toLowerCase().includes(wanted));
}

/** Whether it takes the schema to tell the tables apart. */
export function hasSchemas(tables: SourceTable[]): boolean {
  return tables.some(({ schema }) => schema !== tables[0]?.schema);
}
