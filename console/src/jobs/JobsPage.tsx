import { useQuery } from "@tanstack/react-query";
import { CalendarClock, PackageOpen, Play } from "lucide-react";
import { useState } from "react";
import { Link, useSearchParams } from "react-router";
import { api, body } from "../api/client";
import { at, useProject, useRole } from "../projects/project";
import { Button, LinkButton } from "../ui/Button";
import { Actions } from "../ui/Form";
import { count, duration, shortId, size, Time } from "../ui/format";
import { Badge } from "../ui/Notice";
import { Page, Panel, Table } from "../ui/Page";
import { Empty, Loaded } from "../ui/States";
import { Tabs } from "../ui/Tabs";
import { DownloadButton, ProgressBar, StateBadge, STATES } from "./JobParts";
import { describeOutput, isActive, type Job, millisOf } from "./jobs";
import styles from "./Jobs.module.css";
import { StartJob } from "./StartJob";

const PAGE = 50;
const ALL_STATES = Object.keys(STATES) as Job["state"][];

export default function JobsPage() {
  const { name: project, published } = useProject();
  const editor = useRole("editor");
  const [starting, setStarting] = useState(false);
  const [search] = useSearchParams();
  const state = ALL_STATES.find((known) => known === search.get("state"));
  const offset = Math.max(0, parseInt(search.get("offset") ?? "") || 0);
  const from = (first: number) => `?${new URLSearchParams({ ...(state && { state }), offset: String(first) })}`;

  const jobs = useQuery({
    queryKey: ["project", project, "jobs", { state, offset }],
    queryFn: () => {
      // The one beyond the page tells whether there is a next.
      const params = { path: { project }, query: { state: state && [state], offset, limit: PAGE + 1 } };
      return body(api.GET("/api/v1/projects/{project}/jobs", { params }));
    },
    // A schedule or another person may start one at any time.
    refetchInterval: (query) => (query.state.data?.some(isActive) ? 1000 : 5000),
  });
  const none = jobs.data?.length === 0 && !state && offset === 0;
  const start = editor && published && (
    <Button tone="primary" icon={Play} onClick={() => setStarting(true)}>
      Start a job
    </Button>
  );

  return (
    <Page title="Jobs" summary="A job writes the whole graph to a file that you can download." actions={start}>
      {!none && (
        <Tabs
          label="States"
          choices={[
            { to: "?", label: "All", current: !state },
            ...ALL_STATES.map((one) => ({ to: `?state=${one}`, label: STATES[one].label, current: one === state })),
          ]}
        />
      )}
      <Panel flush>
        <Loaded query={jobs}>
          {(found) =>
            none ? (
              <NoJobs />
            ) : found.length === 0 ? (
              <Empty icon={PackageOpen} title={`No ${offset > 0 ? "older " : ""}${state ?? ""} jobs`} />
            ) : (
              <JobTable jobs={found.slice(0, PAGE)} />
            )
          }
        </Loaded>
      </Panel>
      <Actions>
        {offset > 0 && <LinkButton to={from(Math.max(0, offset - PAGE))}>Newer</LinkButton>}
        {jobs.data && jobs.data.length > PAGE && <LinkButton to={from(offset + PAGE)}>Older</LinkButton>}
      </Actions>
      {starting && <StartJob onClose={() => setStarting(false)} />}
    </Page>
  );
}

function NoJobs() {
  const { name, published } = useProject();
  const editor = useRole("editor");
  const next = published ? (
    <LinkButton icon={CalendarClock} to={at(name, "schedules")}>
      Set up a schedule
    </LinkButton>
  ) : (
    <LinkButton to={at(name, "mappings")}>Go to the mappings</LinkButton>
  );
  return (
    <Empty icon={PackageOpen} title="No jobs yet" action={editor && next}>
      {!editor
        ? "When an editor has run one, you can download its file here."
        : published
          ? "Start one now, or have one run by itself every night."
          : "Publish the project first, so that there is a graph to write."}
    </Empty>
  );
}

function JobTable({ jobs }: { jobs: Job[] }) {
  return (
    <Table label="Jobs">
      <thead>
        <tr>
          <th>Job</th>
          <th>State</th>
          <th>Created</th>
          <th>Result</th>
          <th className="number">Time</th>
          <th>
            <span className="visually-hidden">File</span>
          </th>
        </tr>
      </thead>
      <tbody className={styles.rows}>
        {jobs.map((job) => (
          <JobRow key={job.id} job={job} />
        ))}
      </tbody>
    </Table>
  );
}

function JobRow({ job }: { job: Job }) {
  const { name } = useProject();
  const millis = millisOf(job);
  return (
    <tr>
      <td>
        <Link to={at(name, "jobs", job.id)} className="mono">
          {shortId(job.id)}
        </Link>{" "}
        {job.schedule && <Badge>Scheduled</Badge>}
        <small>{describeOutput(job)}</small>
      </td>
      <td>
        <StateBadge job={job} />
      </td>
      <td>
        <Time at={job.createdAt} />
      </td>
      <td className={styles.result} title={job.error?.detail}>
        {job.state === "running" && <ProgressBar job={job} />}
        {job.report && count(job.report.quads ?? 0, "quad")}
        {job.output && <small>{size(job.output.size ?? 0)}</small>}
        {job.error?.detail}
      </td>
      <td className="number">{millis !== undefined && duration(millis)}</td>
      <td className="number">{job.output && <DownloadButton job={job} small />}</td>
    </tr>
  );
}
