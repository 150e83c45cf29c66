import { Plug } from "lucide-react";
import { type ChangeEvent, useRef, useState } from "react";
import { hasCode } from "../api/problem";
import { useDraft } from "../draft/draft";
import { Button } from "../ui/Button";
import { Dialog } from "../ui/Dialog";
import { Actions, Field, Fields, Form } from "../ui/Form";
import { count } from "../ui/format";
import { Notice, ProblemNotice } from "../ui/Notice";
import { BLANK, type Connection, connectionOf, urlOf, withUrl } from "./connection";
import { NameField } from "./NameField";
import { sourceName } from "./names";
import { useDatabase } from "./useDatabase";

interface Props {
  /** The source to edit. Without it, one is added. */
  source?: string;
  onSaved: (name: string) => unknown;
  onClose: () => void;
}

export function DatabaseDialog({ source, onSaved, onClose }: Props) {
  const { sources } = useDraft().settings;
  const isNew = source === undefined;
  const [connection, setConnection] = useState(() => (isNew ? BLANK : connectionOf(sources[source] ?? {})));
  const [typedName, setTypedName] = useState(source);
  const [taken] = useState(sources);
  const name = typedName ?? (connection.database && sourceName(connection.database, taken));
  const { test, save, changesPublished } = useDatabase(name.trim(), connection, isNew);
  const [submitted, setSubmitted] = useState(false);
  const tester = useRef<HTMLButtonElement>(null);

  function forget() {
    test.reset();
    save.reset();
  }

  function change(next: Connection) {
    setConnection(next);
    forget();
  }

  const bind = (key: "host" | "port" | "database" | "user" | "password") => ({
    value: connection[key],
    spellCheck: false,
    onChange: (event: ChangeEvent<HTMLInputElement>) => change({ ...connection, [key]: event.target.value }),
  });
  const finish = () => save.mutate(undefined, { onSuccess: () => void onSaved(name.trim()) });
  const unreachable = hasCode(test.error, "source-unavailable");

  function run(thenSave: boolean) {
    setSubmitted(thenSave);
    if (thenSave && test.isSuccess) finish();
    else test.mutate(undefined, { onSuccess: thenSave ? finish : undefined });
  }

  return (
    <Dialog title={isNew ? "Add a database" : `Edit ${source}`} onClose={onClose}>
      <Form autoComplete="off" onSubmit={() => run(true)}>
        <UrlField connection={connection} onChange={change} />
        {connection.whole === undefined && (
          <Fields>
            <Field label="Host">
              <input required placeholder="localhost" {...bind("host")} />
            </Field>
            <Field label="Port">
              <input inputMode="numeric" pattern="\d{1,5}|\$\{\w+\}" placeholder="5432" {...bind("port")} />
            </Field>
            <Field label="Database">
              <input required {...bind("database")} />
            </Field>
          </Fields>
        )}
        <Fields>
          <Field label="User" hint="It needs only SELECT on the tables.">
            <input {...bind("user")} />
          </Field>
          <Field label="Password" hint={connection.reference ? "Leave it empty to keep it." : "Stored as a secret."}>
            <input
              type="password"
              autoComplete="new-password"
              placeholder={connection.reference}
              {...bind("password")}
            />
          </Field>
        </Fields>
        {isNew && (
          <NameField
            value={name}
            onChange={(typed) => {
              setTypedName(typed);
              forget();
            }}
          />
        )}
        {changesPublished && (
          <Notice tone="warning">
            The published project uses this password too. A new one takes effect at once, without publishing.
          </Notice>
        )}
        {test.data && (
          <Notice tone="success">
            Connected to {test.data.product}. It has{" "}
            {count(test.data.tables.length, "table or view", "tables and views")}.
          </Notice>
        )}
        <ProblemNotice error={save.error ?? test.error} />
        <Actions>
          <span className="grow">
            <Button
              ref={tester}
              icon={Plug}
              busy={test.isPending && !submitted}
              onClick={() => tester.current?.form?.reportValidity() && run(false)}
            >
              Test connection
            </Button>
          </span>
          {unreachable && <Button onClick={finish}>{isNew ? "Add" : "Save"} anyway</Button>}
          <Button onClick={onClose}>Cancel</Button>
          <Button type="submit" tone="primary" busy={save.isPending || (test.isPending && submitted)}>
            {isNew ? "Add" : "Save"}
          </Button>
        </Actions>
      </Form>
    </Dialog>
  );
}

/** Fills in the other fields, and follows them. Once it is left, it no longer shows a pasted password. */
function UrlField({ connection, onChange }: { connection: Connection; onChange: (connection: Connection) => void }) {
  const [typed, setTyped] = useState<string>();
  const shown = typed ?? (connection.host || connection.whole ? urlOf(connection) : "");
  return (
    <Field label="URL" hint="Paste a JDBC or postgres:// URL, or fill in the fields below.">
      <input
        spellCheck={false}
        placeholder="postgres://…"
        value={shown}
        onChange={({ target }) => {
          const read = target.value.trim() ? withUrl(connection, target.value) : { ...connection, ...NO_ADDRESS };
          target.setCustomValidity(read ? "" : "This is not the URL of a PostgreSQL database.");
          setTyped(target.value);
          if (read) onChange(read);
        }}
        onBlur={({ target }) => target.validity.valid && setTyped(undefined)}
      />
    </Field>
  );
}

const NO_ADDRESS = { whole: undefined, host: "", port: BLANK.port, database: "", options: [] };
