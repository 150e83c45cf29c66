import { useQuery } from "@tanstack/react-query";
import { Compass, Lock } from "lucide-react";
import { type ReactNode, Suspense, useRef } from "react";
import { Outlet, useParams, useRouteError } from "react-router";
import { hasCode } from "../api/problem";
import { ProjectContext, projectQuery } from "../projects/project";
import { holds, type Role, useCaller } from "../session/caller";
import { Button, LinkButton } from "../ui/Button";
import { Empty, Failure, Loaded, Loading } from "../ui/States";
import styles from "./Shell.module.css";
import { Sidebar } from "./Sidebar";

export function Shell() {
  const main = useRef<HTMLElement>(null);
  return (
    <div className={styles.shell}>
      <div className={styles.skip}>
        <Button onClick={() => main.current?.focus()}>Skip to the content</Button>
      </div>
      <Sidebar />
      <main ref={main} tabIndex={-1}>
        <Suspense fallback={<Loading />}>
          <Outlet />
        </Suspense>
      </main>
    </div>
  );
}

/** Gives its routes the project of the address. */
export function InProject() {
  const { project = "" } = useParams();
  const query = useQuery({ ...projectQuery(project), refetchOnWindowFocus: true });
  if (hasCode(query.error, "project-not-found")) return <NotFound>There is no project “{project}”.</NotFound>;
  return (
    <Loaded query={query}>
      {(found) => (
        <ProjectContext value={found} key={found.name}>
          <Outlet />
        </ProjectContext>
      )}
    </Loaded>
  );
}

/** Shows its routes to a caller who has the role in the project of the address, or outside a project in any. */
export function Needs({ role }: { role: Role }) {
  const { project } = useParams();
  if (holds(useCaller(), role, project)) return <Outlet />;
  return (
    <Empty icon={Lock} title={`This needs the role ${role}`} action={<LinkButton to="/">Show the projects</LinkButton>}>
      An admin{project && ` of “${project}”`} can grant it.
    </Empty>
  );
}

export function NotFound({ children = "The console has no page at this address." }: { children?: ReactNode }) {
  return (
    <Empty icon={Compass} title="Not found" action={<LinkButton to="/">Show the projects</LinkButton>}>
      {children}
    </Empty>
  );
}

/** A fault in the console itself, or a screen whose code could not be fetched. */
export function Crash() {
  return <Failure error={useRouteError()} retry={() => location.reload()} />;
}
