import { useQuery } from "@tanstack/react-query";
import { projectsQuery } from "../projects/project";
import { holds, useCaller } from "../session/caller";
import type { Grant } from "./grants";

/** The projects of which the caller is an admin, and whether that goes for all, future ones too. */
export function useReach(): { all: boolean; projects: string[] } {
  const caller = useCaller();
  const all = holds(caller, "admin", null);
  const { data = [] } = useQuery({ ...projectsQuery, enabled: all });
  const own = caller.grants.flatMap(({ role, project }) => (role === "admin" && project) || []);
  return { all, projects: all ? data.map(({ name }) => name) : [...new Set(own)].sort() };
}

/** The grant that a form starts with. */
export function useLeastGrant(): Grant {
  const { all, projects } = useReach();
  return { role: "reader", project: all ? null : (projects[0] ?? null) };
}
