import { useMutation } from "@tanstack/react-query";
import {
  CalendarClock,
  Database,
  FileCode,
  History,
  House,
  KeyRound,
  LayoutGrid,
  LogOut,
  type LucideIcon,
  PackageOpen,
  ScrollText,
  Search,
  Settings,
  SquareFunction,
  Users,
  Waypoints,
} from "lucide-react";
import { Link, NavLink, useParams } from "react-router";
import { at } from "../projects/project";
import { holds, type Role, useCaller } from "../session/caller";
import { session } from "../session/session";
import { Button } from "../ui/Button";
import logo from "./logo.svg";
import styles from "./Sidebar.module.css";
import { ThemeButton } from "./ThemeButton";

const SCREENS: [path: string, label: string, icon: LucideIcon, role: Role][] = [
  ["sources", "Sources", Database, "editor"],
  ["mappings", "Mappings", FileCode, "editor"],
  ["functions", "Functions", SquareFunction, "editor"],
  ["model", "Model", Waypoints, "reader"],
  ["query", "Query", Search, "reader"],
  ["jobs", "Jobs", PackageOpen, "reader"],
  ["schedules", "Schedules", CalendarClock, "editor"],
  ["revisions", "Revisions", History, "editor"],
  ["settings", "Settings", Settings, "editor"],
];

export function Sidebar() {
  const { project } = useParams();
  const caller = useCaller();
  const signOut = useMutation({ mutationFn: () => session.end() });
  return (
    <header className={styles.sidebar}>
      <Link to="/" className={styles.brand} aria-label="Virga">
        <img src={logo} alt="" width={26} height={26} />
        <span>Virga</span>
      </Link>
      <nav aria-label="Main">
        <Item to="/" label="Projects" icon={LayoutGrid} end />
        {project !== undefined && (
          <>
            <p title={project}>{project}</p>
            <Item to={at(project)} label="Overview" icon={House} end />
            {SCREENS.filter(([, , , role]) => holds(caller, role, project)).map(([path, label, icon]) => (
              <Item key={path} to={at(project, path)} label={label} icon={icon} />
            ))}
          </>
        )}
        {holds(caller, "admin") && (
          <>
            <p>Admin</p>
            <Item to="/admin/users" label="Users" icon={Users} />
            <Item to="/admin/tokens" label="Tokens" icon={KeyRound} />
            <Item to="/admin/audit" label="Audit log" icon={ScrollText} />
          </>
        )}
      </nav>
      <div className={styles.caller}>
        <span title={caller.name}>{caller.name}</span>
        <ThemeButton />
        <Button tone="quiet" icon={LogOut} label="Sign out" onClick={() => signOut.mutate()} />
      </div>
    </header>
  );
}

function Item({ to, label, icon: Icon, end }: { to: string; label: string; icon: LucideIcon; end?: boolean }) {
  return (
    <NavLink to={to} end={end}>
      <Icon aria-hidden />
      {label}
    </NavLink>
  );
}
