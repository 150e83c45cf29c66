import { expect, test } from "vitest";
import { BLANK, connectionOf, showsPassword, urlOf, withUrl } from "./connection";

test.each([
  ["postgres://me:p%40ss+@db:6543/shop?sslmode=require", "db:6543/shop?sslmode=require", "p@ss+"],
  ["postgresql://me:p@50%@[::1]/my%20shop?connect_timeout=3", "[::1]/my%20shop?connectTimeout=3", "p@50%"],
  ["jdbc:postgresql://db/shop?user=me&password=a@b=c+d&currentSchema=x", "db/shop?currentSchema=x", "a@b=c d"],
  [" jdbc:postgresql://a:1,b:2/${DB}?user=me ", "a:1,b:2/${DB}", ""],
])("%s loses its login and keeps its options", (pasted, address, password) => {
  const connection = withUrl(BLANK, pasted);
  expect(connection).toMatchObject({ user: "me", password });
  expect(urlOf(connection ?? BLANK)).toBe(`jdbc:postgresql://${address}`);
});

test.each(["mysql://db/shop", "postgres://me:a/b@db/shop", "db"])("%s is refused", (pasted) => {
  expect(withUrl(BLANK, pasted)).toBeUndefined();
});

test("a host may be typed with its port, or as a bare IPv6 address", () => {
  expect(urlOf({ ...BLANK, host: "db:6543", database: "a" })).toBe("jdbc:postgresql://db:6543/a");
  expect(urlOf({ ...BLANK, host: "::1", database: "a" })).toBe("jdbc:postgresql://[::1]:5432/a");
});

test("an entry's variables stay, and a password in its text is taken out to be stored", () => {
  expect(connectionOf({ url: "${URL}", password: "${P}" })).toMatchObject({ whole: "${URL}", reference: "${P}" });
  expect(connectionOf({ url: "jdbc:postgresql://db/a?password=x", password: 1234 }).password).toBe("1234");
});

test("a password in another option is noticed", () => {
  expect(showsPassword({ ...BLANK, options: ["sslpassword=x"] })).toBe(true);
  expect(showsPassword({ ...BLANK, options: ["sslpassword=${KEY}"] })).toBe(false);
});
