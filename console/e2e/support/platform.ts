import { strToU8, zipSync } from "fflate";

export function setting(name: string): string {
  const value = process.env[name];
  if (!value)
    throw new Error(`${name} is not set. ./virga test starts a platform for these tests; see docs/testing.md`);
  return value;
}

/** Calls a route under /api/v1 as the admin. A body is bytes of a zip, or JSON. */
export async function call(method: string, path: string, body?: unknown) {
  const zip = body instanceof Uint8Array;
  const reply = await fetch(`${setting("VIRGA_URL")}/api/v1${path}`, {
    method,
    headers: {
      Authorization: `Bearer ${setting("VIRGA_TOKEN")}`,
      "Content-Type": `application/${zip ? "zip" : "json"}`,
    },
    body: zip ? body : JSON.stringify(body),
  });
  const text = await reply.text();
  if (!reply.ok) throw new Error(`${method} ${path}: ${text}`);
  return text ? JSON.parse(text) : undefined;
}

export const LIBRARY = {
  "virga.yaml": `sources:
  library: { url: "\${LIBRARY_URL}" }
mappings: [library.dl]
`,
  "library.dl": `@prefix ex: <http://library.test/> .

ex:Author(ex:author/{?id}), ex:name(ex:author/{?id}, ?name)
  :- library.author(id: ?id, name: ?name) .

ex:Book(ex:book/{?id}), ex:title(ex:book/{?id}, ?title), ex:shelf(ex:book/{?id}, ?shelf),
ex:by(ex:book/{?id}, ex:author/{?author})
  :- library.book(id: ?id, title: ?title, shelf: ?shelf, author_id: ?author) .

ex:says(ex:note, ?text), ex:see(ex:note, <{?link}>)
  :- library.note(text: ?text, link: ?link) .
`,
};

/** Publishes files as a project, in which the secret LIBRARY_URL leads to the tables of library.sql. */
export async function publish(project: string, files: Record<string, string> = LIBRARY) {
  await call("PUT", `/projects/${project}/secrets`, { LIBRARY_URL: setting("VIRGA_DATABASE_URL") });
  const entries = Object.entries(files).map(([path, text]) => [path, strToU8(text)]);
  return call("PUT", `/projects/${project}`, zipSync(Object.fromEntries(entries)));
}
