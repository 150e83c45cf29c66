import { FileCode, Plus } from "lucide-react";
import { useState } from "react";
import { useSearchParams } from "react-router";
import { useDraft } from "../draft/draft";
import { PROJECT_FILE } from "../draft/settings";
import { at } from "../projects/project";
import { Button, LinkButton } from "../ui/Button";
import { Page, Panel } from "../ui/Page";
import { Empty } from "../ui/States";
import styles from "./Mappings.module.css";
import { NewMapping } from "./NewMapping";
import { Workbench } from "./Workbench";

export default function MappingsPage() {
  const { project, paths, settings } = useDraft();
  const [search, setSearch] = useSearchParams();
  const [adding, setAdding] = useState(false);
  const path = search.get("file") ?? settings.mappings[0] ?? (settings.error && PROJECT_FILE);
  const others = [...new Set([...paths, path ?? PROJECT_FILE])].filter((other) => !settings.mappings.includes(other));
  const options = (files: string[]) =>
    files.map((file) => (
      <option key={file} value={file}>
        {file}
      </option>
    ));

  return (
    <Page
      fill
      title="Mappings"
      summary="Rules that turn rows into triples."
      actions={
        <>
          <select
            className={styles.files}
            aria-label="File"
            value={path ?? ""}
            onChange={(event) => setSearch({ file: event.target.value })}
          >
            {path === undefined && <option value="">Open a file</option>}
            {settings.mappings.length > 0 && (
              <optgroup label="Mappings">{options([...new Set(settings.mappings)])}</optgroup>
            )}
            <optgroup label="Other files">{options(others)}</optgroup>
          </select>
          <Button icon={Plus} onClick={() => setAdding(true)}>
            New mapping
          </Button>
        </>
      }
    >
      {path === undefined ? (
        <Panel className="grow">
          <Empty
            icon={FileCode}
            title="No mapping yet"
            action={
              <LinkButton tone="primary" to={at(project, "sources")}>
                Generate one from a source
              </LinkButton>
            }
          >
            Virga can write a first mapping from your tables and their keys, for you to edit here.
          </Empty>
        </Panel>
      ) : (
        <Workbench key={path} path={path} />
      )}
      {adding && <NewMapping onAdded={(file) => setSearch({ file })} onClose={() => setAdding(false)} />}
    </Page>
  );
}
