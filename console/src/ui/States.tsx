import type { UseQueryResult } from "@tanstack/react-query";
import { CircleAlert, LoaderCircle, type LucideIcon } from "lucide-react";
import type { ReactNode } from "react";
import { messageOf } from "../api/problem";
import { Button } from "./Button";
import styles from "./States.module.css";

export function Loading({ children = "Loading…" }: { children?: ReactNode }) {
  return (
    <div className={styles.loading} role="status" aria-busy>
      <LoaderCircle aria-hidden />
      {children}
    </div>
  );
}

interface EmptyProps {
  icon: LucideIcon;
  title: string;
  children?: ReactNode;
  /** The way on from here. */
  action?: ReactNode;
}

export function Empty({ icon: Icon, title, children, action }: EmptyProps) {
  return (
    <div className={styles.state}>
      <span className={styles.icon}>
        <Icon aria-hidden />
      </span>
      <h2>{title}</h2>
      {children && <p>{children}</p>}
      {action && <div className="row">{action}</div>}
    </div>
  );
}

export function Failure({ error, retry }: { error: unknown; retry?: () => unknown }) {
  return (
    <div className={styles.failure} role="alert">
      <Empty
        icon={CircleAlert}
        title="That did not work"
        action={retry && <Button onClick={() => retry()}>Try again</Button>}
      >
        {messageOf(error)}
      </Empty>
    </div>
  );
}

/** The loading and error states of a request. What has loaded once stays, even if asking again fails. */
export function Loaded<T>({ query, children }: { query: UseQueryResult<T>; children: (data: T) => ReactNode }) {
  if (query.data !== undefined) return children(query.data);
  return query.isError ? <Failure error={query.error} retry={query.refetch} /> : <Loading />;
}
