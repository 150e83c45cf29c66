import { Ban, PackageOpen, RotateCw, Trash2 } from "lucide-react";
import { type ReactNode, useState } from "react";
import { Link, useNavigate, useParams } from "react-router";
import { api, body } from "../api/client";
import { hasCode } from "../api/problem";
import { at, useProject, useRole } from "../projects/project";
import { Button, LinkButton } from "../ui/Button";
import { Confirm } from "../ui/Dialog";
import { count, duration, shortId, size, Time } from "../ui/format";
import { Notice } from "../ui/Notice";
import { Page, Panel } from "../ui/Page";
import { Empty, Loaded } from "../ui/States";
import { DownloadButton, ProgressBar, StateBadge } from "./JobParts";
import { describeOutput, forgetLists, isActive, type Job, learn, millisOf } from "./jobs";
import styles from "./Jobs.module.css";
import { Report } from "./Report";
import { StartJob } from "./StartJob";
import { useJob } from "./useJob";

export default function JobPage() {
  const { name } = useProject();
  const { job: id = "" } = useParams();
  const { query, interrupted } = useJob(name, id);
  if (hasCode(query.error, "job-not-found")) {
    const back = <LinkButton to={at(name, "jobs")}>Show the jobs</LinkButton>;
    return (
      <Page title="Job">
        <Empty icon={PackageOpen} title="There is no such job" action={back}>
          It may have been deleted, or have expired.
        </Empty>
      </Page>
    );
  }
  return (
    <Loaded query={query}>
      {(job) => (
        <Page
          title={`Job ${shortId(job.id)}`}
          summary={<Link to={at(name, "jobs")}>All jobs</Link>}
          actions={<JobActions job={job} />}
        >
          {interrupted && <Notice tone="warning">The connection was lost. Trying again…</Notice>}
          {job.error && <Notice tone="danger">{job.error.detail}</Notice>}
          {job.keptPartitions > 0 && (
            <Notice tone="warning">
              Another worker took this job over. If the data changed in between, the file mixes two states of it.
            </Notice>
          )}
          <Status job={job} />
          {job.report && <Report report={job.report} />}
        </Page>
      )}
    </Loaded>
  );
}

function Status({ job }: { job: Job }) {
  const { name } = useProject();
  const editor = useRole("editor");
  const millis = isActive(job) ? undefined : millisOf(job);
  const { quads = 0 } = job.progress;
  const revision = <code>{shortId(job.revision)}</code>;
  return (
    <Panel>
      <div className="row">
        <span role="status">
          <StateBadge job={job} />
        </span>
        <span className="muted">
          {job.state === "queued" && "Waiting for a free worker."}
          {job.state === "running" && `${count(quads, "quad")} so far`}
          {job.state === "cancelled" && "It was stopped, and left no file."}
          {job.output && `${job.output.fileName}, ${size(job.output.size ?? 0)}`}
          {job.error && <code>{job.error.code}</code>}
        </span>
      </div>
      {isActive(job) && <ProgressBar job={job} />}
      <dl className={styles.facts}>
        <Fact name="Output">{describeOutput(job)}</Fact>
        <Fact name="Revision">
          {editor ? <Link to={at(name, "revisions", job.revision)}>{revision}</Link> : revision}
        </Fact>
        <Fact name={job.schedule ? "Created by a schedule" : "Created"}>
          <Time at={job.createdAt} />
        </Fact>
        {millis !== undefined && <Fact name="Ran for">{duration(millis)}</Fact>}
        {job.attempts > 1 && <Fact name="Attempts">{job.attempts}</Fact>}
        {job.output && (
          <Fact name="SHA-256">
            <code>{job.output.sha256}</code>
          </Fact>
        )}
      </dl>
    </Panel>
  );
}

function Fact({ name, children }: { name: string; children: ReactNode }) {
  return (
    <div>
      <dt>{name}</dt>
      <dd>{children}</dd>
    </div>
  );
}

function JobActions({ job }: { job: Job }) {
  const { name: project, published } = useProject();
  const editor = useRole("editor");
  const navigate = useNavigate();
  const [asking, setAsking] = useState<"cancel" | "delete" | "again">();
  const close = () => setAsking(undefined);
  const params = { path: { project, id: job.id } };

  async function cancel() {
    learn(project, await body(api.POST("/api/v1/projects/{project}/jobs/{id}/cancel", { params })));
  }

  async function remove() {
    await api.DELETE("/api/v1/projects/{project}/jobs/{id}", { params });
    forgetLists(project);
    await navigate(at(project, "jobs"), { replace: true });
  }

  return (
    <>
      {editor && (
        <Button icon={Trash2} onClick={() => setAsking("delete")}>
          Delete
        </Button>
      )}
      {editor && isActive(job) && (
        <Button tone="danger" icon={Ban} onClick={() => setAsking("cancel")}>
          Cancel
        </Button>
      )}
      {editor && published && !isActive(job) && (
        <Button icon={RotateCw} onClick={() => setAsking("again")}>
          Run again
        </Button>
      )}
      {job.output && <DownloadButton job={job} />}
      {asking === "again" && <StartJob like={job} onClose={close} />}
      {asking === "cancel" && isActive(job) && (
        <Confirm title="Cancel this job?" verb="Cancel the job" refusal="Let it run" action={cancel} onClose={close}>
          It stops, and what it has written so far is lost.
        </Confirm>
      )}
      {asking === "delete" && (
        <Confirm title="Delete this job?" verb="Delete" action={remove} onClose={close}>
          {isActive(job) ? "It stops, and is removed from the list." : "Its file and its report go with it."}
        </Confirm>
      )}
    </>
  );
}
