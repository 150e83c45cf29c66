import { FileCode, type LucideIcon, PackageOpen, Waypoints } from "lucide-react";
import { Link } from "react-router";
import { holds, type Role, useCaller } from "../session/caller";
import styles from "./Cards.module.css";
import { at, useProject } from "./project";

const WAYS: [screen: string, title: string, text: string, icon: LucideIcon, role: Role][] = [
  ["model", "See the picture", "How the classes link up, and where each comes from.", Waypoints, "reader"],
  ["mappings", "Change the rules", "Preview their triples before you publish.", FileCode, "editor"],
  ["jobs", "Take the graph away", "All of it as one file of RDF.", PackageOpen, "reader"],
];

export function Onward() {
  const { name } = useProject();
  const caller = useCaller();
  return (
    <ul className={styles.cards} data-stretch aria-label="What next">
      {WAYS.filter(([, , , , role]) => holds(caller, role, name)).map(([screen, title, text, Icon]) => (
        <li key={screen}>
          <h2>
            <Icon aria-hidden />
            <Link to={at(name, screen)}>{title}</Link>
          </h2>
          <p>{text}</p>
        </li>
      ))}
    </ul>
  );
}
