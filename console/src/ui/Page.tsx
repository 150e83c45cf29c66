import type { ReactNode, Ref } from "react";
import { useParams } from "react-router";
import styles from "./Page.module.css";

interface PageProps {
  title: string;
  summary?: ReactNode;
  actions?: ReactNode;
  /** Takes just the window's size, for editors and tables that scroll by themselves. */
  fill?: boolean;
  /** Takes the window's whole width, and scrolls as a page. */
  wide?: boolean;
  children: ReactNode;
}

export function Page({ title, summary, actions, fill, wide, children }: PageProps) {
  const { project } = useParams();
  return (
    <div className={styles.page} data-fill={fill} data-wide={wide}>
      <title>{[...new Set([title, project, "Virga"])].filter(Boolean).join(" · ")}</title>
      <header>
        <div className="grow">
          <h1>{title}</h1>
          {summary && <p className="muted">{summary}</p>}
        </div>
        {actions && <div className="row">{actions}</div>}
      </header>
      {children}
    </div>
  );
}

interface PanelProps {
  title?: ReactNode;
  actions?: ReactNode;
  /** With no padding, for a table or an editor. */
  flush?: boolean;
  className?: string;
  ref?: Ref<HTMLElement>;
  children: ReactNode;
}

export function Panel({ title, actions, flush, className = "", ref, children }: PanelProps) {
  return (
    <section ref={ref} className={`${styles.panel} ${className}`}>
      {(title || actions) && (
        <header>
          {title && <h2 className="grow">{title}</h2>}
          {actions}
        </header>
      )}
      <div data-flush={flush}>{children}</div>
    </section>
  );
}

/** A table that scrolls, from the keyboard too, where it does not fit. */
export function Table({ label, children }: { label: string; children: ReactNode }) {
  return (
    <div className={styles.table} role="group" aria-label={label} tabIndex={0}>
      <table aria-label={label}>{children}</table>
    </div>
  );
}

/** The head of a column of buttons, which only a screen reader needs. */
export function ActionsHead() {
  return (
    <th>
      <span className="visually-hidden">Actions</span>
    </th>
  );
}
