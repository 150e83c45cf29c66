import { useMutation } from "@tanstack/react-query";
import { FileUp } from "lucide-react";
import { useEffect, useMemo, useState } from "react";
import { useDraft } from "../draft/draft";
import { pathOf } from "../draft/settings";
import { Button } from "../ui/Button";
import { Confirm, Dialog } from "../ui/Dialog";
import { Actions, Form } from "../ui/Form";
import { size } from "../ui/format";
import { ProblemNotice } from "../ui/Notice";
import { putSource } from "./edits";
import { FileOptions } from "./FileOptions";
import { formatOf } from "./formats";
import { NameField } from "./NameField";
import { checkName, sourceName } from "./names";
import styles from "./Sources.module.css";
import { keysFor, keysOf, read, readersOf, sheetsIn, store } from "./upload";

interface Props {
  /** The source to edit. Without it, one is added. */
  source?: string;
  /** The latest file that was dropped on the window. */
  dropped?: File;
  dragging: boolean;
  onSaved: (name: string) => unknown;
  onClose: () => void;
}

export function FileDialog({ source, dropped, dragging, onSaved, onClose }: Props) {
  const draft = useDraft();
  const [name, setName] = useState(source ?? "");
  const [keys, setKeys] = useState(() => keysOf(draft, source));
  const [asking, setAsking] = useState(false);
  const path = pathOf(keys.file);

  const choosing = useMutation({
    mutationFn: read,
    onSuccess: (upload) => {
      const reader = source ?? readersOf(draft, upload.name)[0];
      setName(reader ?? sourceName(upload.name.replace(/(?<=.)\..*/, ""), draft.settings.sources));
      setKeys(keysFor(upload, keysOf(draft, reader)));
      saving.reset();
    },
    gcTime: 0,
    meta: { inline: true },
  });
  const { mutate: choose, data: upload } = choosing;
  useEffect(() => dropped && choose(dropped), [dropped, choose]);

  async function save() {
    if (upload) await store(draft, name.trim(), keys, upload);
    else draft.editSettings((file) => putSource(file, name, keys));
    await onSaved(name.trim());
  }

  const saving = useMutation({
    mutationFn: async () => {
      if (source === undefined && !readersOf(draft, path).includes(name.trim())) {
        checkName(name.trim(), draft.settings.sources);
      }
      if (upload && draft.paths.includes(path)) setAsking(true);
      else await save();
    },
    meta: { inline: true },
  });

  const format = formatOf(keys.file, keys.format);
  const sheets = useMemo(
    () => sheetsIn(format, upload?.bytes ?? draft.files().get(path)),
    [format, upload, draft, path],
  );
  const ready = !choosing.isError && (upload !== undefined || source !== undefined);

  return (
    <Dialog title={source === undefined ? "Upload a file" : `Edit ${source}`} onClose={onClose}>
      <Form onSubmit={() => saving.mutate()}>
        <label className={styles.drop} data-over={dragging}>
          <input
            type="file"
            aria-label="File"
            onChange={({ target }) => {
              if (target.files?.[0]) choose(target.files[0]);
              // Otherwise the same file could not be chosen twice.
              target.value = "";
            }}
          />
          <FileUp aria-hidden />
          <strong>{ready ? keys.file : "Drop a file here, or choose one"}</strong>
          <span className="muted">
            {upload
              ? size(upload.bytes.length)
              : ready
                ? "Drop or choose another file to replace it."
                : "CSV, TSV, Excel, Parquet, JSON or XML. It may be compressed."}
          </span>
        </label>
        {ready && source === undefined && <NameField value={name} onChange={setName} />}
        {ready && <FileOptions keys={keys} sheets={sheets} onChange={setKeys} />}
        <ProblemNotice error={choosing.error ?? saving.error} />
        <Actions>
          <Button onClick={onClose}>Cancel</Button>
          <Button type="submit" tone="primary" disabled={!ready} busy={saving.isPending}>
            {source === undefined ? "Upload" : "Save"}
          </Button>
        </Actions>
      </Form>
      {asking && (
        <Confirm title={`Replace ${path}?`} verb="Replace" action={save} onClose={() => setAsking(false)}>
          The project has a file of this name. Saved revisions keep the old one.
        </Confirm>
      )}
    </Dialog>
  );
}
