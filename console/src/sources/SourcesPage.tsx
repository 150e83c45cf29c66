import { CircleAlert, Database, FileText, Plus, Upload } from "lucide-react";
import { useState } from "react";
import { useNavigate, useParams } from "react-router";
import { useDraft } from "../draft/draft";
import { PROJECT_FILE } from "../draft/settings";
import { at, fileAt } from "../projects/project";
import { Button, LinkButton } from "../ui/Button";
import { Page, Panel } from "../ui/Page";
import { Empty } from "../ui/States";
import { Tabs } from "../ui/Tabs";
import { DatabaseDialog } from "./DatabaseDialog";
import { FileDialog } from "./FileDialog";
import { RemoveSource } from "./RemoveSource";
import styles from "./Sources.module.css";
import { SourceView } from "./SourceView";
import { useDrop } from "./useDrop";

type Task =
  | { kind: "database"; source?: string }
  | { kind: "file"; source?: string; dropped?: File }
  | { kind: "remove"; source: string };

const SUMMARY = "The databases and files that the graph is made from.";

export default function SourcesPage() {
  const { project, settings } = useDraft();
  if (settings.error === undefined) return <Sources />;
  const mend = <LinkButton to={fileAt(project, PROJECT_FILE)}>Open {PROJECT_FILE}</LinkButton>;
  return (
    <Page title="Sources" summary={SUMMARY}>
      <Empty icon={CircleAlert} title="The sources cannot be read" action={mend}>
        {settings.error}
      </Empty>
    </Page>
  );
}

function Sources() {
  const { project, settings } = useDraft();
  const navigate = useNavigate();
  const names = Object.keys(settings.sources);
  const { source = names[0] } = useParams();
  const [task, setTask] = useState<Task>();
  const dragging = useDrop((dropped) => {
    if (task === undefined || task.kind === "file") setTask({ kind: "file", source: task?.source, dropped });
  });
  const kindOf = (name: string) => (settings.sources[name]?.file === undefined ? "database" : "file");
  const close = () => setTask(undefined);

  async function show(name: string) {
    close();
    if (name !== source) await navigate(at(project, "sources", name));
  }

  const adders = (
    <>
      <Button tone={names.length ? "plain" : "primary"} icon={Plus} onClick={() => setTask({ kind: "database" })}>
        Add a database
      </Button>
      <Button icon={Upload} onClick={() => setTask({ kind: "file" })}>
        Upload a file
      </Button>
    </>
  );
  const choices = names.map((name) => ({
    to: at(project, "sources", name),
    label: name,
    current: name === source,
    icon: kindOf(name) === "file" ? FileText : Database,
  }));

  return (
    <Page fill title="Sources" summary={SUMMARY} actions={source !== undefined && adders}>
      {names.length > 0 && (
        <div className={styles.tabs}>
          <Tabs label="Sources" choices={choices} />
        </div>
      )}
      {source === undefined ? (
        <Panel className="grow">
          <Empty icon={Database} title="Start with your data" action={adders}>
            Connect to PostgreSQL, or drop a CSV, Excel, Parquet, JSON or XML file here. Virga then writes a first
            mapping for you.
          </Empty>
        </Panel>
      ) : names.includes(source) ? (
        <SourceView
          key={source}
          source={source}
          onEdit={() => setTask({ kind: kindOf(source), source })}
          onRemove={() => setTask({ kind: "remove", source })}
        />
      ) : (
        <Empty icon={Database} title="No such source">
          This draft has no source “{source}”.
        </Empty>
      )}
      {dragging && !task && <div className={styles.veil}>Drop the file to add it as a source</div>}
      {task?.kind === "database" && <DatabaseDialog source={task.source} onSaved={show} onClose={close} />}
      {task?.kind === "file" && (
        <FileDialog source={task.source} dropped={task.dropped} dragging={dragging} onSaved={show} onClose={close} />
      )}
      {task?.kind === "remove" && (
        <RemoveSource
          source={task.source}
          onRemoved={() => navigate(at(project, "sources"), { replace: true })}
          onClose={close}
        />
      )}
    </Page>
  );
}
