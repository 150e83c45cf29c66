import { useQuery } from "@tanstack/react-query";
import { FileWarning, Plus, SquareFunction } from "lucide-react";
import { useState } from "react";
import { useParams } from "react-router";
import { useDraft } from "../draft/draft";
import { PROJECT_FILE } from "../draft/settings";
import { linkersQuery } from "../links/ledger";
import { at, fileAt, useProject } from "../projects/project";
import { Button, LinkButton } from "../ui/Button";
import { Page, Panel } from "../ui/Page";
import { Empty } from "../ui/States";
import { SideList } from "../ui/Tabs";
import styles from "./Functions.module.css";
import { FunctionView, Waiting } from "./FunctionView";
import { kindOf } from "./kinds";
import { NewFunction } from "./NewFunction";

export default function FunctionsPage() {
  const project = useProject();
  const { functions, error } = useDraft().settings;
  const linkers = useQuery(linkersQuery(project)).data ?? [];
  const [adding, setAdding] = useState(false);
  const entries = Object.entries(functions);
  const name = useParams().name ?? entries[0]?.[0];
  const entry = entries.find(([each]) => each === name)?.[1];

  const add = (
    <Button tone={entries.length > 0 ? "plain" : "primary"} icon={Plus} onClick={() => setAdding(true)}>
      New function
    </Button>
  );
  const choices = entries.map(([each, keys]) => ({
    to: at(project.name, "functions", each),
    label: each,
    current: each === name,
    icon: kindOf(keys)?.icon ?? SquareFunction,
    note: linkers.includes(each) && <Waiting linker={each} />,
  }));
  return (
    <Page
      wide
      title="Functions"
      summary="Turn the values in your data into the IRIs that others use."
      actions={entries.length > 0 && add}
    >
      {error !== undefined ? (
        <Empty
          icon={FileWarning}
          title="The project file needs mending"
          action={<LinkButton to={fileAt(project.name, PROJECT_FILE)}>Open {PROJECT_FILE}</LinkButton>}
        >
          {error}
        </Empty>
      ) : name === undefined || entries.length === 0 ? (
        <Panel className="grow">
          <Empty icon={SquareFunction} title="No functions yet" action={add}>
            When one source says “USA” and another “United States”, a function gives both the same IRI, so that queries
            join them. It can be a table, a script or a linker that matches names.
          </Empty>
        </Panel>
      ) : (
        <div className={styles.functions}>
          <Panel flush className={styles.list}>
            <SideList label="Functions" choices={choices} />
          </Panel>
          {entry ? (
            <FunctionView key={name} name={name} entry={entry} reviewable={linkers.includes(name)} />
          ) : (
            <Empty icon={SquareFunction} title="Not found">
              The draft has no function “{name}”.
            </Empty>
          )}
        </div>
      )}
      {adding && <NewFunction onClose={() => setAdding(false)} />}
    </Page>
  );
}
