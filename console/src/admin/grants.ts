import type { Schemas } from "../api/client";

export type Grant = Schemas["Grant"];

export function describe({ role, project }: Grant): string {
  return `${role} of ${project ?? "all projects"}`;
}
