import { expect, test } from "vitest";
import { type AuditRecord, filtersOf, sentence } from "./audit";

function said(action: AuditRecord["action"], target: string, details: Record<string, string>): string {
  const actor = { id: "1", name: "ada" };
  return sentence({ id: 1, at: "2030-01-31T12:00:00Z", actor, action, project: null, target, details });
}

test("a sentence has the details that its record has", () => {
  expect(said("link.corrected", "Fuji", { function: "place", oldIri: "ex:film", newIri: "ex:peak" })).toBe(
    "corrected the link of “Fuji” in place as ex:peak, which was ex:film",
  );
  expect(said("link.rejected", "Fuji", { function: "place" })).toBe("rejected the link of “Fuji” in place");
  expect(said("role.granted", "7", { user: "bo", role: "editor" })).toBe("made bo editor of all projects");
  expect(said("token.revoked", "7", { name: "old" })).toBe("revoked the token “old”");
});

test("the last day counts in full", () => {
  expect(filtersOf(new URLSearchParams("from=2030-01-31&to=2030-01-31"))).toMatchObject({
    since: new Date(2030, 0, 31).toISOString(),
    until: new Date(2030, 1, 1).toISOString(),
  });
});

test("a filter that makes no sense is left out", () => {
  const filters = filtersOf(new URLSearchParams("action=__proto__&from=soon&to=0002-01-01&before=-1&actor=+"));
  expect(filters).toEqual({ project: [], actor: [], action: [] });
});
