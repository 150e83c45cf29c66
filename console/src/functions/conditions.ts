import type { Schemas } from "../api/client";

export function quoted(value: string | number): string {
  return typeof value === "string" ? `“${value}”` : String(value);
}

/** A tuple of arguments. */
export function tupleText(values: string[]): string {
  const text = values.map(quoted).join(", ");
  return values.length === 1 ? text : `(${text})`;
}

/** What an inverse says of one argument, to follow the argument's name. */
export function conditionText(condition: Schemas["ArgumentCondition"]): string {
  if (condition === null) return "is anything";
  if (typeof condition === "string") return `is ${quoted(condition)}`;
  if ("like" in condition) return patternText(condition.like);
  if ("ilike" in condition) return `${patternText(condition.ilike)}, in any case`;
  return `is between ${condition.between.map(quoted).join(" and ")}`;
}

function patternText(pattern: string): string {
  const [, before, text, after] = /^(%*)((?:\\.|[^%_\\])+)(%*)$/s.exec(pattern) ?? [];
  if (text === undefined) return `is like ${quoted(pattern)}`;
  const verb = before ? (after ? "contains" : "ends with") : after ? "starts with" : "is";
  return `${verb} ${quoted(text.replace(/\\(.)/gs, "$1"))}`;
}
