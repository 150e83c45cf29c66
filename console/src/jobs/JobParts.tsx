import { useMutation } from "@tanstack/react-query";
import { Download } from "lucide-react";
import { api, body } from "../api/client";
import { useProject } from "../projects/project";
import { Button } from "../ui/Button";
import { download } from "../ui/download";
import { Badge, type Tone } from "../ui/Notice";
import type { Job } from "./jobs";
import styles from "./Jobs.module.css";

export const STATES: Record<Job["state"], { label: string; tone?: Tone }> = {
  queued: { label: "Queued" },
  running: { label: "Running", tone: "info" },
  succeeded: { label: "Succeeded", tone: "success" },
  failed: { label: "Failed", tone: "danger" },
  cancelled: { label: "Cancelled", tone: "warning" },
};

export function StateBadge({ job }: { job: Job }) {
  const { label, tone } = STATES[job.state];
  return <Badge tone={tone}>{label}</Badge>;
}

export function ProgressBar({ job }: { job: Job }) {
  const percent = Math.floor(100 * (job.progress.fraction ?? 0));
  return (
    <div className={styles.progress}>
      <progress aria-label="Progress" max={100} value={percent} />
      <span className="number">{percent}%</span>
    </div>
  );
}

export function DownloadButton({ job, small }: { job: Job; small?: boolean }) {
  const project = useProject().name;
  const fetching = useMutation({
    mutationFn: async () => {
      const params = { path: { project, id: job.id } };
      const file = await body(api.GET("/api/v1/projects/{project}/jobs/{id}/output", { params, parseAs: "blob" }));
      download(job.output?.fileName ?? job.id, file);
    },
  });
  const common = { icon: Download, busy: fetching.isPending, onClick: () => fetching.mutate() };
  return small ? (
    <Button tone="quiet" label="Download" {...common} />
  ) : (
    <Button tone="primary" {...common}>
      Download
    </Button>
  );
}
