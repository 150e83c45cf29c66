import { FileQuestion, Trash2 } from "lucide-react";
import { useEffect, useMemo, useRef, useState } from "react";
import { useLocation, useSearchParams } from "react-router";
import { useDraft } from "../draft/draft";
import { otherEncodingOf, PROJECT_FILE, removeMapping } from "../draft/settings";
import { Editor, type EditorHandle } from "../editor/Editor";
import { languageOf } from "../editor/languages";
import { Button } from "../ui/Button";
import { Confirm } from "../ui/Dialog";
import { Panel } from "../ui/Page";
import { Empty } from "../ui/States";
import styles from "./Mappings.module.css";
import { causeOf, usePreview } from "./preview";
import { PreviewPanel } from "./PreviewPanel";
import { Problems } from "./Problems";

/** The browser keeps each edited file whole, and has room for only a few megabytes. */
const LONGEST = 2_000_000;

/** One file's editor, and beside it what the draft gives. */
export function Workbench({ path }: { path: string }) {
  const draft = useDraft();
  const [search, setSearch] = useSearchParams();
  const [removing, setRemoving] = useState(false);
  const editor = useRef<EditorHandle>(null);
  const { query, current } = usePreview(path);
  const text = draft.text(path);

  const marks = useMemo(
    () =>
      query.data?.problems.flatMap((problem) =>
        problem.file === path && problem.line ? [{ line: problem.line, message: causeOf(problem) }] : [],
      ),
    [query.data, path],
  );

  const line = Number(search.get("line"));
  const visit = useLocation().key;
  useEffect(() => {
    if (line) editor.current?.focus(line);
  }, [line, visit]);

  function remove() {
    draft.editSettings((document) => removeMapping(document, path));
    draft.write(path, null);
    setSearch({});
  }

  const encoding = otherEncodingOf(draft.settings, path);
  const exists = draft.paths.includes(path);
  const removable = path !== PROJECT_FILE && (exists || draft.settings.mappings.includes(path));
  return (
    <div className={styles.workbench}>
      <Panel
        flush
        title={path}
        actions={
          removable && <Button tone="quiet" icon={Trash2} label="Remove this file" onClick={() => setRemoving(true)} />
        }
      >
        {text !== undefined && text.length <= LONGEST && !encoding ? (
          <Editor
            ref={editor}
            label={path}
            language={languageOf(path)}
            value={text}
            onChange={(typed) => draft.write(path, typed)}
            problems={marks}
          />
        ) : (
          <Empty icon={FileQuestion} title={exists ? "This file cannot be edited here" : "The draft has no such file"}>
            {exists &&
              (encoding
                ? `It is read as ${encoding}, and edits are UTF-8.`
                : text === undefined
                  ? "It is not text."
                  : "It is too long.")}
          </Empty>
        )}
        {query.data && <Problems preview={query.data} />}
      </Panel>
      <PreviewPanel path={path} query={query} current={current} />
      {removing && (
        <Confirm title={`Remove ${path}?`} verb="Remove" action={remove} onClose={() => setRemoving(false)}>
          It leaves the draft. Saved revisions keep it.
        </Confirm>
      )}
    </div>
  );
}
