import { useQuery } from "@tanstack/react-query";
import { ListChecks, Trash2 } from "lucide-react";
import { useState } from "react";
import { Link, useNavigate } from "react-router";
import { messageOf } from "../api/problem";
import { useDraft } from "../draft/draft";
import { type Entry, PROJECT_FILE } from "../draft/settings";
import { countQuery } from "../links/ledger";
import { at, fileAt, useProject } from "../projects/project";
import { Button, LinkButton } from "../ui/Button";
import { Confirm } from "../ui/Dialog";
import { Badge, Notice } from "../ui/Notice";
import { Panel } from "../ui/Page";
import { notify } from "../ui/Toasts";
import { Check } from "./Check";
import { fileOf, removeFunction, setKey } from "./entry";
import { FunctionFile } from "./FunctionFile";
import styles from "./Functions.module.css";
import { Keys } from "./Keys";
import { DECLARATIONS, exampleFor, kindOf } from "./kinds";
import { callOf, parametersOf } from "./parameters";
import { useTrials } from "./trials";
import { TryIt } from "./TryIt";

interface FunctionProps {
  name: string;
  entry: Entry;
}

/** A function's definition, beside what it does. */
export function FunctionView({ name, entry, reviewable }: FunctionProps & { reviewable: boolean }) {
  const draft = useDraft();
  const [removing, setRemoving] = useState(false);
  const kind = kindOf(entry);
  const path = fileOf(entry);
  const text = path && draft.text(path);
  const parameters = parametersOf(entry, text);
  const trials = useTrials(name, path);

  function change(key: string, value: unknown) {
    try {
      draft.editSettings((file) => setKey(file, name, key, value));
    } catch (error) {
      notify(messageOf(error), "danger");
    }
  }

  const actions = (
    <>
      {reviewable && (
        <LinkButton icon={ListChecks} to={at(draft.project, "functions", name, "links")}>
          Review links <Waiting linker={name} />
        </LinkButton>
      )}
      <Button tone="quiet" icon={Trash2} label="Remove the function" onClick={() => setRemoving(true)} />
    </>
  );
  const title = (
    <span className="row">
      {name} {kind && <Badge>{kind.title}</Badge>}
    </span>
  );
  return (
    <div className={styles.function}>
      <div className="stack">
        <Panel title={title} actions={actions}>
          <p className="muted">
            Call it in a <Link to={at(draft.project, "mappings")}>mapping</Link> wherever an IRI goes:{" "}
            <code className={styles.call}>{callOf(name, parameters)}</code>.
            {kind?.linker && !reviewable && " Once it is published, you can review its links."}
          </p>
          {kind ? (
            <Keys keys={kind.keys} entry={entry} onChange={change} />
          ) : (
            <Notice tone="warning">
              Its kind is missing or unknown. Mend it in{" "}
              <Link to={fileAt(draft.project, PROJECT_FILE)}>{PROJECT_FILE}</Link>.
            </Notice>
          )}
        </Panel>
        {path !== undefined && (
          <FunctionFile key={path} name={name} path={path} kind={kind} problems={trials.problems} />
        )}
        <Panel title="Declarations">
          <p className="muted">Promises that make queries faster. A false one breaks them, so run the check.</p>
          <Keys keys={DECLARATIONS} entry={entry} onChange={change} />
        </Panel>
      </div>
      <div className="stack">
        <TryIt trials={trials} parameters={parameters} example={exampleFor(entry, text)} linker={kind?.linker} />
        <Check trial={trials.check} call={callOf(name, parameters)} />
      </div>
      {removing && <Remove name={name} entry={entry} onClose={() => setRemoving(false)} />}
    </div>
  );
}

/** How many of a published linker's links nobody has reviewed. */
export function Waiting({ linker }: { linker: string }) {
  const waiting = useQuery(countQuery(useProject().name, linker, "automatic")).data;
  if (!waiting) return null;
  return (
    <Badge tone="warning">
      {waiting.toLocaleString("en")}
      <span className="visually-hidden"> to review</span>
    </Badge>
  );
}

function Remove({ name, entry, onClose }: FunctionProps & { onClose: () => void }) {
  const draft = useDraft();
  const navigate = useNavigate();
  const { functions, sources, mappings } = draft.settings;
  const naming = (text: string) => mappings.filter((mapping) => draft.text(mapping)?.includes(text));
  const callers = [...new Set([...naming(`${name}(`), ...naming(`urn:virga:fn:${name}`)])];
  const path = fileOf(entry) ?? "";
  const others = [...Object.values(functions), ...Object.values(sources)].filter((other) => other !== entry);
  const isOwn =
    draft.paths.includes(path) &&
    ![PROJECT_FILE, ...mappings, ...others.map(fileOf)].includes(path) &&
    naming(path.slice(path.lastIndexOf("/") + 1)).length === 0;

  async function remove() {
    draft.editSettings((file) => removeFunction(file, name));
    if (isOwn) draft.write(path, null);
    await navigate(at(draft.project, "functions"));
  }
  return (
    <Confirm title={`Remove ${name}?`} verb="Remove" action={remove} onClose={onClose}>
      It is removed from the draft{isOwn && `, with its file ${path}`}.
      {callers.length > 0 && ` It is called in ${callers.join(", ")}, which you must change before you can publish.`}
    </Confirm>
  );
}
