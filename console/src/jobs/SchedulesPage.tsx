import { useQuery } from "@tanstack/react-query";
import { CalendarClock, Plus, Trash2 } from "lucide-react";
import { useState } from "react";
import { api, body, type Schemas } from "../api/client";
import { at, refresh, useProject } from "../projects/project";
import { Button, LinkButton } from "../ui/Button";
import { Confirm } from "../ui/Dialog";
import { Time } from "../ui/format";
import { ActionsHead, Page, Panel, Table } from "../ui/Page";
import { Empty, Loaded } from "../ui/States";
import { AddSchedule } from "./AddSchedule";
import { describeCron } from "./cron";
import { describeOutput } from "./jobs";
import styles from "./Jobs.module.css";

type Schedule = Schemas["Schedule"];

export default function SchedulesPage() {
  const { name: project, published } = useProject();
  const [adding, setAdding] = useState(false);
  const [doomed, setDoomed] = useState<Schedule>();
  const schedules = useQuery({
    queryKey: ["project", project, "schedules"],
    queryFn: () => body(api.GET("/api/v1/projects/{project}/schedules", { params: { path: { project } } })),
    refetchInterval: 30_000,
  });

  async function remove({ id }: Schedule) {
    await api.DELETE("/api/v1/projects/{project}/schedules/{id}", { params: { path: { project, id } } });
    await refresh(project);
  }

  const add = published && (
    <Button tone="primary" icon={Plus} onClick={() => setAdding(true)}>
      Add a schedule
    </Button>
  );
  const publishFirst = !published && <LinkButton to={at(project, "mappings")}>Go to the mappings</LinkButton>;
  return (
    <Page title="Schedules" summary="A schedule starts jobs on the revision that is published then." actions={add}>
      <Panel flush>
        <Loaded query={schedules}>
          {(all) =>
            all.length > 0 ? (
              <ScheduleTable schedules={all} onDelete={setDoomed} />
            ) : (
              <Empty icon={CalendarClock} title="No schedules yet" action={publishFirst}>
                {published
                  ? "Add one to have a fresh file of the graph every hour, night or week."
                  : "Publish the project first, so that there is a graph to write."}
              </Empty>
            )
          }
        </Loaded>
      </Panel>
      {adding && <AddSchedule onClose={() => setAdding(false)} />}
      {doomed && (
        <Confirm
          title="Delete this schedule?"
          verb="Delete"
          action={() => remove(doomed)}
          onClose={() => setDoomed(undefined)}
        >
          “{describeCron(doomed.cron) ?? doomed.cron}” will start no more jobs. Those that it has started stay.
        </Confirm>
      )}
    </Page>
  );
}

function ScheduleTable({ schedules, onDelete }: { schedules: Schedule[]; onDelete: (schedule: Schedule) => void }) {
  return (
    <Table label="Schedules">
      <thead>
        <tr>
          <th>When</th>
          <th>Next run</th>
          <th>Output</th>
          <ActionsHead />
        </tr>
      </thead>
      <tbody className={styles.rows}>
        {schedules.map((schedule) => (
          <tr key={schedule.id}>
            <td>
              {describeCron(schedule.cron) ?? "Custom"}
              <small>
                <code>{schedule.cron}</code> · {schedule.timeZone}
              </small>
            </td>
            <td>
              <Time at={schedule.nextAt} />
              <small>{new Date(schedule.nextAt).toLocaleString(undefined, EXACTLY)}</small>
            </td>
            <td>{describeOutput(schedule)}</td>
            <td className="number">
              <Button tone="quiet" icon={Trash2} label="Delete" onClick={() => onDelete(schedule)} />
            </td>
          </tr>
        ))}
      </tbody>
    </Table>
  );
}

/** In the reader's own zone, which is named since the schedule's may be another. */
const EXACTLY = { weekday: "short", hour: "2-digit", minute: "2-digit", timeZoneName: "short" } as const;
