import { expect, test } from "vitest";
import type { Caller } from "../session/caller";
import { creatable, faultOfName, nameOfZip } from "./names";

function caller(...grants: Caller["grants"]): Caller {
  return { kind: "user", id: "1", name: "ada", grants, expiresAt: null };
}

test("an editor of single projects may create only those that are missing", () => {
  const ada = caller(
    { role: "editor", project: "shop" },
    { role: "admin", project: "shop" },
    { role: "editor", project: "old" },
    { role: "reader", project: "peaks" },
  );
  expect(creatable(ada, ["old"])).toEqual(["shop"]);
  expect(creatable(caller({ role: "reader", project: null }), [])).toEqual([]);
  expect(creatable(caller({ role: "admin", project: null }), [])).toBe("any");
});

test("a name is as the platform wants it", () => {
  expect(["shop", "2030.v1_a-b", "a".repeat(64)].filter(faultOfName)).toEqual([]);
  const wrong = ["", "__proto__", "my shop", "日本語", "a/b", "a".repeat(65)];
  expect(wrong.filter(faultOfName)).toEqual(wrong);
});

test("a zip suggests a valid name", () => {
  expect(nameOfZip("_My shop (2).ZIP")).toBe("My-shop-2");
});
