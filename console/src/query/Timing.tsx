import { useQuery } from "@tanstack/react-query";
import { CircleStop, Timer } from "lucide-react";
import { cache } from "../api/cache";
import type { Schemas } from "../api/client";
import { useProject } from "../projects/project";
import { Button } from "../ui/Button";
import { count, duration } from "../ui/format";
import { ProblemNotice } from "../ui/Notice";
import { Panel } from "../ui/Page";
import styles from "./ExplainView.module.css";
import { explain } from "./request";

/** Where the time goes. To measure runs the query, so that happens only on request, and ends when this is left. */
export function Timing({ query, planning }: { query: string; planning: Schemas["Phase"][] }) {
  const { name, published } = useProject();
  const queryKey = ["project", name, "timing", published, query];
  const { data, error, isFetching, refetch } = useQuery({
    queryKey,
    queryFn: ({ signal }) => explain(name, query, true, signal),
    enabled: false,
    retry: false,
  });
  const phases = data?.phases ?? planning;
  const total = phases.reduce((sum, { millis }) => sum + millis, 0);
  const action = (
    <Button
      icon={isFetching ? CircleStop : Timer}
      onClick={() => void (isFetching ? cache.cancelQueries({ queryKey }) : refetch())}
    >
      {isFetching ? "Stop measuring" : "Measure"}
    </Button>
  );
  return (
    <Panel title="Time" actions={action}>
      <ProblemNotice error={error} />
      <ul className={styles.phases} aria-label="Phases">
        {phases.map(({ name, millis }) => (
          <li key={name}>
            <span>{name}</span>
            <span className={styles.bar}>
              <span style={{ width: `${(100 * millis) / (total || 1)}%` }} />
            </span>
            <span className="muted number">{duration(millis)}</span>
          </li>
        ))}
      </ul>
      <p className="muted" role="status">
        {isFetching
          ? "The query is running…"
          : data
            ? `${count(data.rows ?? 0, "result")} in ${duration(total)} on the server.`
            : "Measure runs the query, and times each source."}
      </p>
    </Panel>
  );
}
