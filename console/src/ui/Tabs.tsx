import type { LucideIcon } from "lucide-react";
import type { ReactNode } from "react";
import { Link, type To } from "react-router";
import styles from "./Tabs.module.css";

export interface Choice {
  to: To;
  label: string;
  current: boolean;
  icon?: LucideIcon;
  /** A count or a badge. */
  note?: ReactNode;
}

/** Views of one screen. They are links, so that each has an address. */
export function Tabs({ label, choices }: { label: string; choices: Choice[] }) {
  return <Links label={label} choices={choices} className={styles.tabs} />;
}

/** The things of a screen, of which one is shown beside the list. */
export function SideList({ label, choices }: { label: string; choices: Choice[] }) {
  return <Links label={label} choices={choices} className={styles.list} />;
}

function Links({ label, choices, className }: { label: string; choices: Choice[]; className?: string }) {
  return (
    <nav aria-label={label} className={className}>
      {choices.map(({ to, label, current, icon: Icon, note }) => (
        <Link key={label} to={to} aria-current={current ? "page" : undefined}>
          {Icon && <Icon aria-hidden />}
          <span title={label}>{label}</span>
          {note}
        </Link>
      ))}
    </nav>
  );
}
