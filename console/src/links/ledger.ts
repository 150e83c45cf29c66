import { queryOptions } from "@tanstack/react-query";
import { api, body, raw, type Schemas } from "../api/client";
import type { Decision, Ledger, LinkState, Listing, Selection } from "./link";

const LINKS = "/api/v1/projects/{project}/functions/{function}/links";

/** The routes of one published linker. */
export class PlatformLedger implements Ledger {
  private readonly path: { project: string; function: string };

  constructor(
    readonly project: string,
    readonly linker: string,
  ) {
    this.path = { project, function: linker };
  }

  list({ state, ...rest }: Selection): Promise<Listing> {
    return tagged(api.GET(LINKS, { params: { path: this.path, query: { ...rest, state: state && [state] } } }));
  }

  decide(decisions: Decision[], tag: string): Promise<Listing> {
    return tagged(api.POST(LINKS, { params: { path: this.path, header: { "If-Match": tag } }, body: decisions }));
  }

  exportCsv(): Promise<Blob> {
    return body(api.GET(LINKS, { params: { path: this.path, query: { format: "csv" } }, parseAs: "blob" }));
  }

  async importCsv(file: Blob): Promise<Schemas["Imported"]> {
    const reply = await body(api.POST(LINKS, { params: { path: this.path }, ...raw("text/csv", file) }));
    return reply as Schemas["Imported"];
  }

  async forget(): Promise<number> {
    return (await body(api.DELETE(LINKS, { params: { path: this.path } }))).forgotten;
  }

  /** Runs the linker on the values that the rules pass to it, which records their links. */
  check(limit: number) {
    const params = { path: this.path };
    return body(api.POST("/api/v1/projects/{project}/functions/{function}/check", { params, body: { limit } }));
  }
}

async function tagged(request: Promise<{ data?: unknown; response: Response }>): Promise<Listing> {
  const { data, response } = await request;
  return { ...(data as Schemas["Links"]), tag: response.headers.get("ETag") ?? "" };
}

/** The names of the published revision's linkers. */
export function linkersQuery({ name: project, published }: Schemas["Project"]) {
  return queryOptions({
    queryKey: ["project", project, "linkers", published],
    queryFn: async () => {
      if (!published) return [];
      const all = await body(api.GET("/api/v1/projects/{project}/functions", { params: { path: { project } } }));
      return all.filter(({ kind }) => ["labels", "reconcile", "spotlight"].includes(kind)).map(({ name }) => name);
    },
  });
}

export function countsKey(project: string, linker: string) {
  return ["project", project, "links", linker];
}

/** How many links have the state, or with none how many there are. */
export function countQuery(project: string, linker: string, state?: LinkState) {
  return queryOptions({
    queryKey: [...countsKey(project, linker), state ?? "all"],
    queryFn: async () => (await new PlatformLedger(project, linker).list({ state, limit: 0 })).total,
  });
}
