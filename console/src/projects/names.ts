import { type Caller, holds } from "../session/caller";

/** The project that `virga up` publishes. */
export const EXAMPLE = "example";

/** The projects that a caller may create: any, or those of their roles that do not exist yet. */
export function creatable(caller: Caller, existing: string[]): "any" | string[] {
  if (holds(caller, "editor", null)) return "any";
  const granted = caller.grants.flatMap((grant) => grant.project ?? []);
  return [...new Set(granted)].filter((name) => holds(caller, "editor", name) && !existing.includes(name));
}

/** Why no project can have this name, if that is so. */
export function faultOfName(name: string): string | undefined {
  if (name === "") return "Give the project a name.";
  if (!/^[A-Za-z0-9]/.test(name)) return "A name starts with a letter from A to Z, or a digit.";
  if (!/^[\w.-]+$/.test(name)) return "A name has only the letters A to Z, digits, dots, hyphens and underscores.";
  return name.length > 64 ? "A name has at most 64 characters." : undefined;
}

/** A name for the project in a zip. */
export function nameOfZip(file: string): string {
  return file
    .replace(/\.zip$/i, "")
    .replace(/[^\w.-]+/g, "-")
    .replace(/^[_.-]+|-+$/g, "")
    .slice(0, 64);
}
