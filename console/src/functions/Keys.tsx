import { useState } from "react";
import { useDraft } from "../draft/draft";
import { type Entry, pathOf, PROJECT_FILE } from "../draft/settings";
import { Checkbox, Field } from "../ui/Form";
import { Notice } from "../ui/Notice";
import { holdsCredential, listOf, textOfKey, valueOfText } from "./entry";
import styles from "./Functions.module.css";
import type { Key } from "./kinds";

const NO_CREDENTIALS = "Keep a login or key in a secret, under Settings, and write ${ITS_NAME} in the URL.";

interface KeysProps {
  keys: Key[];
  entry: Entry;
  /** Undefined removes the key. */
  onChange: (key: string, value: unknown) => void;
}

/** A field for each key. */
export function Keys({ keys, entry, onChange }: KeysProps) {
  return keys.map((key) => {
    const Control = CONTROLS[key.type];
    return <Control key={key.name} field={key} entry={entry} set={(value) => onChange(key.name, value)} />;
  });
}

interface ControlProps {
  field: Key;
  entry: Entry;
  set: (value: unknown) => void;
}

const CONTROLS = {
  text: Text,
  code: Text,
  lines: Text,
  list: Text,
  number: Text,
  url: Url,
  flag: Flag,
  choices: Choices,
  source: Select,
  file: Select,
};

function Text({ field, entry, set }: ControlProps) {
  const written = textOfKey(field, entry);
  const [typed, setTyped] = useState(written);
  // What is typed stays while it means what is written: "a, " is on its way to "a, b".
  const meant = textOfKey(field, { [field.name]: valueOfText(field, typed) });
  const Control = field.type === "code" || field.type === "lines" ? "textarea" : "input";
  return (
    <Field label={field.label} hint={field.hint}>
      <Control
        className={styles.typed}
        required={field.required}
        spellCheck={false}
        value={meant === written ? typed : written}
        onChange={({ target }) => {
          setTyped(target.value);
          set(valueOfText(field, target.value));
        }}
      />
    </Field>
  );
}

/** It is written only when it is whole, since the draft is kept in the browser and half a password looks like a host. */
function Url({ field, entry, set }: ControlProps) {
  const [typed, setTyped] = useState<string>();
  const refused = typed !== undefined && holdsCredential(typed);
  function finish() {
    if (typed === undefined || refused) return;
    set(typed.trim());
    setTyped(undefined);
  }
  return (
    <>
      <Field label={field.label} hint={field.hint}>
        <input
          ref={(input) => input?.setCustomValidity(refused ? NO_CREDENTIALS : "")}
          className={styles.typed}
          required
          spellCheck={false}
          autoComplete="off"
          value={typed ?? textOfKey(field, entry)}
          onChange={({ target }) => setTyped(target.value)}
          onBlur={finish}
          onKeyDown={({ key }) => key === "Enter" && finish()}
        />
      </Field>
      {refused && <Notice tone="danger">This URL is not kept. {NO_CREDENTIALS}</Notice>}
    </>
  );
}

function Flag({ field, entry, set }: ControlProps) {
  return (
    <Checkbox
      checked={String(entry[field.name]) === "true"}
      onChange={({ target }) => set(target.checked || undefined)}
    >
      {field.label}
      <span className="muted">: {field.hint}</span>
    </Checkbox>
  );
}

function Choices({ field, entry, set }: ControlProps) {
  const chosen = listOf(entry[field.name]);
  function toggle(choice: string) {
    const next = chosen.includes(choice) ? chosen.filter((each) => each !== choice) : [...chosen, choice];
    set(next.length > 0 ? next : undefined);
  }
  return (
    <fieldset className={styles.choices}>
      <legend>{field.label}</legend>
      {Object.entries(field.choices ?? {}).map(([choice, label]) => (
        <Checkbox key={choice} checked={chosen.includes(choice)} onChange={() => toggle(choice)}>
          {label}
        </Checkbox>
      ))}
    </fieldset>
  );
}

function Select({ field, entry, set }: ControlProps) {
  const { paths, settings } = useDraft();
  const written = pathOf(textOfKey(field, entry));
  const options =
    field.type === "file"
      ? paths.filter((path) => path !== PROJECT_FILE && !settings.mappings.includes(path))
      : Object.entries(settings.sources).flatMap(([name, source]) => ("url" in source ? name : []));
  return (
    <Field
      label={field.label}
      hint={
        options.length > 0 ? field.hint : `The project has no ${field.type === "file" ? "file" : "database"} to choose.`
      }
    >
      <select required value={written} onChange={({ target }) => set(target.value)}>
        {[...new Set([...(options.includes(written) ? [] : [written]), ...options])].map((option) => (
          <option key={option} value={option}>
            {option || "Choose…"}
          </option>
        ))}
      </select>
    </Field>
  );
}
