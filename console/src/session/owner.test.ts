import { beforeEach, expect, test, vi } from "vitest";
import { Cell } from "../ui/cell";
import type { Caller } from "./caller";
import { noteEndOfSignIn, noteSignOut, ownerFor } from "./owner";

vi.mock("../ui/stored", () => ({ stored: () => new Cell(undefined) }));

function signIn(kind: Caller["kind"], id: string): string {
  return ownerFor({ kind, id, name: id, grants: [], expiresAt: null });
}

beforeEach(noteSignOut);

test("a token goes on with another's work only if that one has ended", () => {
  signIn("token", "first");
  expect(signIn("token", "second")).toBe("second");
  noteEndOfSignIn();
  expect(signIn("token", "third")).toBe("second");
  expect(signIn("token", "third")).toBe("second");
});

test("one user never gets another's work, even by way of a token", () => {
  signIn("user", "ada");
  noteEndOfSignIn();
  expect(signIn("token", "stopgap")).toBe("ada");
  noteEndOfSignIn();
  expect(signIn("user", "bo")).toBe("bo");
});
