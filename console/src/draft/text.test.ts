import { expect, test } from "vitest";
import { textOf } from "./text";

test.each([
  ["UTF-8", [0x63, 0xc3, 0xa9]],
  ["UTF-8 with a byte order mark", [0xef, 0xbb, 0xbf, 0x63, 0xc3, 0xa9]],
  ["UTF-16", [0xff, 0xfe, 0x63, 0, 0xe9, 0]],
  ["Windows-1252", [0x63, 0xe9]],
])("reads %s", (_name, bytes) => {
  expect(textOf(new Uint8Array(bytes))).toBe("cé");
});

test("a binary file has no text", () => {
  expect(textOf(new Uint8Array([0, 0x61, 0x73, 0x6d]))).toBeUndefined();
});
