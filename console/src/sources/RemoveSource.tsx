import { useState } from "react";
import { useDraft } from "../draft/draft";
import { pathOf } from "../draft/settings";
import { Confirm } from "../ui/Dialog";
import { Checkbox } from "../ui/Form";
import { removeSource } from "./edits";
import { keysOf, readersOf } from "./upload";

interface Props {
  source: string;
  onRemoved: () => unknown;
  onClose: () => void;
}

export function RemoveSource({ source, onRemoved, onClose }: Props) {
  const draft = useDraft();
  const path = pathOf(keysOf(draft, source).file);
  const hasOwnFile = draft.paths.includes(path) && readersOf(draft, path).length === 1;
  const mentioning = (word: string) => draft.settings.mappings.filter((file) => draft.text(file)?.includes(word));
  const users = mentioning(source);
  const isWanted = mentioning(path).length > 0 || JSON.stringify(draft.settings.functions).includes(path);
  const [withFile, setWithFile] = useState(!isWanted);

  async function remove() {
    draft.editSettings((file) => removeSource(file, source));
    if (hasOwnFile && withFile) draft.write(path, null);
    await onRemoved();
  }

  return (
    <Confirm title={`Remove ${source}?`} verb="Remove" action={remove} onClose={onClose}>
      <div className="stack">
        <p>
          It is removed from the draft.{path === "" && " The database and the project's secrets stay as they are."}
          {users.length > 0 && ` Its name occurs in ${users.join(", ")}, which you may have to change.`}
        </p>
        {hasOwnFile && (
          <Checkbox checked={withFile} onChange={(event) => setWithFile(event.target.checked)}>
            Also remove the file {path}
          </Checkbox>
        )}
      </div>
    </Confirm>
  );
}
