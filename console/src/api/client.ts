import createClient from "openapi-fetch";
import type { components, paths } from "../../target/api";
import { session } from "../session/session";
import { Problem } from "./problem";

export type Schemas = components["schemas"];

/** The routes of the contract. Each request has the caller's token, and each failure is thrown as a `Problem`. */
export const api = createClient<paths>({ baseUrl: new URL(".", document.baseURI).href });

api.use({
  onRequest({ request }) {
    const token = session.token();
    if (token && !request.headers.has("Authorization")) request.headers.set("Authorization", `Bearer ${token}`);
  },
  async onResponse({ request, response }) {
    if (response.ok) return;
    const sent = request.headers.get("Authorization")?.slice("Bearer ".length);
    if (response.status === 401 && sent !== undefined) {
      session.refuse(sent);
      // This is read once the dialog has gone, when the new token is not to blame.
      throw new Problem({ status: 401, code: "unauthorized", detail: "Your sign-in had ended. Try again." });
    }
    throw await Problem.of(response);
  },
  onError({ request }) {
    return request.signal.aborted ? undefined : Problem.unreachable();
  },
});

/** The body of a reply. As failures are thrown, there is one wherever the contract says so. */
export async function body<T>(reply: Promise<{ data?: T }>): Promise<T> {
  return (await reply).data as T;
}

/** The options that send a body as it is, rather than as JSON. */
export function raw(type: string, content: BodyInit) {
  return { body: "", bodySerializer: () => content, headers: { "Content-Type": type } };
}
