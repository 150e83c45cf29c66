import { useMutation } from "@tanstack/react-query";
import { useState } from "react";
import { useNavigate } from "react-router";
import { api, body } from "../api/client";
import { useDraft } from "../draft/draft";
import { addMapping } from "../draft/settings";
import { at } from "../projects/project";
import { Button, LinkButton } from "../ui/Button";
import { Dialog } from "../ui/Dialog";
import { Actions, Field, Form } from "../ui/Form";
import { Notice, ProblemNotice } from "../ui/Notice";
import { Panel } from "../ui/Page";
import { hasSchemas, idOf, matching, type SourceTable } from "./browse";
import { freeName, wordOf } from "./names";
import styles from "./Sources.module.css";
import { TableFilter, TableLabel, TableList } from "./TableList";

interface Props {
  source: string;
  tables: SourceTable[];
  onClose: () => void;
}

export function GenerateDialog({ source, tables, onClose }: Props) {
  const draft = useDraft();
  const { project, settings } = draft;
  const navigate = useNavigate();
  const [baseIri, setBaseIri] = useState(settings.baseIri?.replace(/#$/, "/") ?? `http://example.org/${project}/`);
  // Views mostly repeat what the tables hold, and have no keys.
  const [chosen, setChosen] = useState(() => {
    const stored = tables.filter(({ kind }) => kind !== "view");
    return new Set((stored.length > 0 ? stored : tables).map(idOf));
  });
  const taken = [...draft.paths, ...settings.mappings].map((path) => path.toLowerCase());
  const path = `${freeName(wordOf(source), (stem) => taken.includes(`${stem.toLowerCase()}.dl`))}.dl`;

  const generate = useMutation({
    mutationFn: async () => {
      const names = tables.filter((table) => chosen.has(idOf(table))).map(({ schema, name }) => ({ schema, name }));
      const reply = api.POST("/api/v1/projects/{project}/draft/sources/{source}/mapping", {
        params: { path: { project, source } },
        body: { draft: draft.request, baseIri: baseIri.trim(), tables: names },
      });
      return { ...(await body(reply)), path, to: `${at(project, "mappings")}?${new URLSearchParams({ file: path })}` };
    },
    meta: { inline: true },
  });

  /** This runs only while the dialog is open, so that closing it leaves the draft alone. */
  function keep({ text, warnings, path, to }: NonNullable<typeof generate.data>) {
    draft.write(path, text);
    draft.editSettings((file) => addMapping(file, path));
    if (warnings.length === 0) void navigate(to);
  }

  if (generate.data?.warnings.length) {
    return (
      <Dialog key="done" title={`${generate.data.path} is ready`} onClose={onClose}>
        {generate.data.warnings.map((warning, index) => (
          <Notice key={index} tone="warning">
            {warning}
          </Notice>
        ))}
        <Actions>
          <LinkButton tone="primary" to={generate.data.to}>
            Open the mapping
          </LinkButton>
        </Actions>
      </Dialog>
    );
  }
  return (
    <Dialog title="Generate a mapping" onClose={onClose}>
      <Form onSubmit={() => generate.mutate(undefined, { onSuccess: keep })}>
        <p className="muted">
          Each table becomes a class, each column a property, and each foreign key a link. The rules go into the new
          file <code>{generate.data?.path ?? path}</code>, where you can change them.
        </p>
        <Field label="Base IRI" hint="What the IRIs of the graph start with.">
          <input required spellCheck={false} value={baseIri} onChange={(event) => setBaseIri(event.target.value)} />
        </Field>
        {tables.length > 1 && <Choice tables={tables} chosen={chosen} onChange={setChosen} />}
        <ProblemNotice error={generate.error} />
        <Actions>
          {tables.length > 1 && (
            <span className="row grow muted" role="status">
              {chosen.size.toLocaleString("en")} of {tables.length.toLocaleString("en")} chosen
            </span>
          )}
          <Button onClick={onClose}>Cancel</Button>
          <Button
            type="submit"
            tone="primary"
            disabled={chosen.size === 0}
            busy={generate.isPending || generate.isSuccess}
          >
            Generate
          </Button>
        </Actions>
      </Form>
    </Dialog>
  );
}

interface ChoiceProps {
  tables: SourceTable[];
  chosen: Set<string>;
  onChange: (chosen: Set<string>) => void;
}

function Choice({ tables, chosen, onChange }: ChoiceProps) {
  const [filter, setFilter] = useState("");
  const shown = matching(tables, filter);
  const withSchema = hasSchemas(tables);

  function mark(some: SourceTable[], wanted: boolean) {
    const next = new Set(chosen);
    for (const table of some) next[wanted ? "add" : "delete"](idOf(table));
    onChange(next);
  }

  const tools = (
    <>
      <TableFilter value={filter} onChange={setFilter} />
      <Button onClick={() => mark(shown, true)}>All</Button>
      <Button onClick={() => mark(shown, false)}>None</Button>
    </>
  );
  return (
    <Panel flush actions={tools} className={styles.choice}>
      <TableList tables={shown}>
        {(table, tabIndex) => (
          <label>
            <input
              type="checkbox"
              tabIndex={tabIndex}
              checked={chosen.has(idOf(table))}
              onChange={(event) => mark([table], event.target.checked)}
            />
            <TableLabel table={table} withSchema={withSchema} />
          </label>
        )}
      </TableList>
    </Panel>
  );
}
