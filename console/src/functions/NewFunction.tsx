import { useMutation } from "@tanstack/react-query";
import { useState } from "react";
import { useNavigate } from "react-router";
import type { Document } from "yaml";
import { useDraft } from "../draft/draft";
import { type Entry, setEntry } from "../draft/settings";
import { at } from "../projects/project";
import { Dialog } from "../ui/Dialog";
import { Field, Form, Submit } from "../ui/Form";
import { freePath } from "./entry";
import styles from "./Functions.module.css";
import { Keys } from "./Keys";
import { KINDS, TABLE_IN_FILE } from "./kinds";

/** Asks only for what no example can stand in for, so that a new function never breaks the draft. */
export function NewFunction({ onClose }: { onClose: () => void }) {
  const draft = useDraft();
  const navigate = useNavigate();
  const [name, setName] = useState("");
  const [kind, setKind] = useState(TABLE_IN_FILE);
  const [answers, setAnswers] = useState<Entry>({});
  const [module, setModule] = useState<File>();
  const { starter = {}, file } = kind;
  const asked = kind.keys.filter((key) => key.required && key.type !== "file" && !(key.name in starter));

  const add = useMutation({
    mutationFn: async () => {
      if (Object.hasOwn(draft.settings.functions, name)) throw new Error(`There is a function ${name} already.`);
      const path = file && freePath(draft.paths, name, file.ending);
      const entry = { kind: kind.kind, ...answers, ...starter, ...(path && { file: path }) };
      const declare = (settings: Document) => setEntry(settings, "functions", name, entry);
      if (path && module) return draft.upload(path, new Uint8Array(await module.arrayBuffer()), declare);
      draft.editSettings(declare);
      if (path) draft.write(path, file.text ?? "");
    },
    onSuccess: async () => {
      onClose();
      await navigate(at(draft.project, "functions", name));
    },
    meta: { inline: true },
  });

  return (
    <Dialog title="New function" wide onClose={onClose}>
      <Form onSubmit={() => add.mutate()}>
        <Field label="Name" hint="Mappings call it by this name. Use letters, digits and underscores.">
          <input
            required
            pattern="[\p{L}_][\p{L}\p{M}\p{N}_]*"
            title="Letters, digits and underscores, with no digit first"
            maxLength={64}
            placeholder="country"
            spellCheck={false}
            value={name}
            onChange={({ target }) => setName(target.value)}
          />
        </Field>
        <fieldset className={styles.kinds}>
          <legend>Kind</legend>
          {KINDS.map((each) => (
            <label key={each.title}>
              <each.icon aria-hidden />
              <span className="grow">
                <strong>{each.title}</strong> <small>{each.purpose}</small>
              </span>
              <input
                type="radio"
                name="kind"
                checked={each === kind}
                onChange={() => {
                  setKind(each);
                  setAnswers({});
                  setModule(undefined);
                }}
              />
            </label>
          ))}
        </fieldset>
        <Keys
          key={kind.title}
          keys={asked}
          entry={answers}
          onChange={(key, value) => setAnswers({ ...answers, [key]: value })}
        />
        {file && file.text === undefined && (
          <Field label="Module" hint="Uploading it saves the draft as a revision.">
            <input type="file" required accept={file.accept} onChange={({ target }) => setModule(target.files?.[0])} />
          </Field>
        )}
        <Submit verb="Add" action={add} onCancel={onClose} />
      </Form>
    </Dialog>
  );
}
