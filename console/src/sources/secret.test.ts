import { expect, test } from "vitest";
import { readSettings } from "../draft/settings";
import { connectionOf } from "./connection";
import { newSecret, ownSecret } from "./secret";

const entry = { url: "jdbc:postgresql://db/shop", user: "me", password: "${SHOP_PASSWORD}" };
const shop = connectionOf(entry);
const settings = (sources: object) => readSettings(JSON.stringify({ sources }));

test("a source replaces a secret that only it uses", () => {
  expect(ownSecret("shop", shop, [settings({ shop: entry })])).toBe("SHOP_PASSWORD");
});

test("a secret is kept for another source, even one that is only published", () => {
  expect(ownSecret("shop", shop, [settings({ shop: entry }), settings({ other: entry })])).toBeUndefined();
});

test("a secret is kept for the address and the user that it belongs to", () => {
  expect(ownSecret("shop", { ...shop, host: "copy" }, [settings({ shop: entry })])).toBeUndefined();
  expect(ownSecret("shop", { ...shop, user: "you" }, [settings({ shop: entry })])).toBeUndefined();
});

test("a new secret has a valid name that is neither stored nor named", () => {
  expect(newSecret("shop", ["SHOP_PASSWORD_2"], [settings({ other: entry })])).toBe("SHOP_PASSWORD_3");
  expect(newSecret("日本語", [], [])).toBe("DATABASE_PASSWORD");
});
