import { useMutation, useQuery } from "@tanstack/react-query";
import { Globe, LayoutGrid, Lock, Plus, SearchX } from "lucide-react";
import { type ReactNode, useState } from "react";
import { Link, useSearchParams } from "react-router";
import { holds, useCaller } from "../session/caller";
import { session } from "../session/session";
import { Button } from "../ui/Button";
import { Time } from "../ui/format";
import { Badge } from "../ui/Notice";
import { Page } from "../ui/Page";
import { SearchBox } from "../ui/SearchBox";
import { Empty, Loaded } from "../ui/States";
import styles from "./Cards.module.css";
import { creatable, EXAMPLE } from "./names";
import { NewProject } from "./NewProject";
import { at, type Project, projectsQuery } from "./project";
import { Welcome } from "./Welcome";

/** More projects than these get a filter. */
const FEW = 6;

export default function ProjectsPage() {
  const caller = useCaller();
  const query = useQuery({ ...projectsQuery, refetchOnWindowFocus: true });
  const [creating, setCreating] = useState(false);
  const names = query.data?.map((project) => project.name);
  const allowed = names ? creatable(caller, names) : [];
  const firstRun = names?.length === 1 && names[0] === EXAMPLE;
  const create = (allowed === "any" || allowed.length > 0) && (
    <Button tone={firstRun ? "plain" : "primary"} icon={Plus} onClick={() => setCreating(true)}>
      New project
    </Button>
  );
  return (
    <Page title="Projects" actions={!firstRun && names?.length !== 0 && create}>
      <Loaded query={query}>
        {(projects) => (
          <>
            {firstRun && <Welcome create={create} />}
            {projects.length === 0 ? <NoProjects create={create} /> : <Cards projects={projects} />}
          </>
        )}
      </Loaded>
      {creating && <NewProject allowed={allowed} onClose={() => setCreating(false)} />}
    </Page>
  );
}

function NoProjects({ create }: { create: ReactNode }) {
  const caller = useCaller();
  if (caller.grants.length === 0) return <NoRole />;
  return (
    <Empty icon={LayoutGrid} title="No projects yet" action={create}>
      A project maps databases and files to one knowledge graph.{!create && " Ask an admin to create one."}
    </Empty>
  );
}

function NoRole() {
  const { kind, name } = useCaller();
  // Roles are read from the token, so a new one counts only in the next.
  const renew = useMutation({ mutationFn: async () => await session.keycloak?.signinSilent() });
  const again = (
    <Button busy={renew.isPending} onClick={() => renew.mutate()}>
      Check again
    </Button>
  );
  return (
    <Empty icon={Lock} title="You have no role yet" action={kind === "user" && again}>
      {kind === "user" ? `Ask an admin to grant “${name}” a role.` : "Ask an admin for a token with a role."}
    </Empty>
  );
}

function Cards({ projects }: { projects: Project[] }) {
  const [params, setParams] = useSearchParams();
  const filter = params.get("filter") ?? "";
  const shown = projects.filter(({ name }) => name.toLowerCase().includes(filter.trim().toLowerCase()));
  return (
    <>
      {(projects.length > FEW || filter) && (
        <SearchBox
          aria-label="Filter the projects"
          placeholder="Filter the projects"
          value={filter}
          onChange={(filter) => setParams(filter ? { filter } : {}, { replace: true })}
        />
      )}
      {shown.length === 0 && <Empty icon={SearchX} title="No project has such a name" />}
      <ul className={styles.cards} aria-label="Projects">
        {shown.map((project) => (
          <Card key={project.name} project={project} />
        ))}
      </ul>
    </>
  );
}

function Card({ project: { name, createdAt, publishedAt, anonymous } }: { project: Project }) {
  const caller = useCaller();
  const role = (["admin", "editor", "reader"] as const).find((each) => holds(caller, each, name));
  return (
    <li>
      <h2>
        <Link to={at(name)}>{name}</Link>
      </h2>
      <p>
        {publishedAt ? "Last published" : "Created"} <Time at={publishedAt ?? createdAt} />
      </p>
      <div className="row">
        {publishedAt ? <Badge tone="success">Published</Badge> : <Badge tone="warning">Not published</Badge>}
        {anonymous && (
          <Badge tone="info">
            <Globe aria-hidden /> Open to anyone
          </Badge>
        )}
        {role && <Badge>{role}</Badge>}
      </div>
    </li>
  );
}
