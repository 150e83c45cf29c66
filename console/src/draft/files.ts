import { queryOptions } from "@tanstack/react-query";
import { strToU8, unzipSync, type ZippableFile, zipSync } from "fflate";
import { api, body, raw } from "../api/client";

/** The files of a revision, by path. */
export type Files = ReadonlyMap<string, Uint8Array>;

/** New contents by path. Null removes a file. */
export type Changes<Content = string> = Record<string, Content | null>;

export function filesQuery(project: string, id: string | null) {
  return queryOptions({
    queryKey: ["revision", project, id],
    queryFn: async (): Promise<Files> => {
      if (id === null) return new Map();
      const params = { path: { project, id } };
      const zip = await body(api.GET("/api/v1/projects/{project}/revisions/{id}", { params, parseAs: "arrayBuffer" }));
      return new Map(Object.entries(unzipSync(new Uint8Array(zip))).filter(([path]) => !path.endsWith("/")));
    },
    staleTime: Infinity,
  });
}

export function withChanges(files: Files, changes: Changes<string | Uint8Array>): Files {
  const result = new Map(files);
  for (const [path, content] of Object.entries(changes)) {
    if (content === null) result.delete(path);
    else result.set(path, typeof content === "string" ? strToU8(content) : content);
  }
  return result;
}

/** Deflating these again would gain little, and hold up the page. */
const COMPRESSED = /\.(gz|tgz|xz|zip|xls[xm]|parquet)$/i;

/** Stores a revision without publishing it, and gives its id. The project is created if there is none. */
export async function uploadRevision(project: string, files: Files): Promise<string> {
  const entries = [...files].map(([path, bytes]): [string, ZippableFile] => [
    path,
    [bytes, { level: COMPRESSED.test(path) ? 0 : 3 }],
  ]);
  const zip = raw("application/zip", zipSync(Object.fromEntries(entries)));
  const { id } = await body(
    api.POST("/api/v1/projects/{project}/revisions", { params: { path: { project } }, ...zip }),
  );
  return id;
}
