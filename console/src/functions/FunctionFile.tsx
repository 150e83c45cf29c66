import { Download, Upload } from "lucide-react";
import { useState } from "react";
import { useDraft } from "../draft/draft";
import { Editor, type LineProblem } from "../editor/Editor";
import { languageOf } from "../editor/languages";
import { Button } from "../ui/Button";
import { Confirm } from "../ui/Dialog";
import { download } from "../ui/download";
import { FileButton } from "../ui/FileButton";
import { size } from "../ui/format";
import { Panel } from "../ui/Page";
import { freePath, setKey } from "./entry";
import styles from "./Functions.module.css";
import type { Kind } from "./kinds";

/** In bytes. The browser keeps an edited file whole, at each keystroke. */
const LARGEST_OPENED = 500_000;

interface FileProps {
  /** The function's. */
  name: string;
  path: string;
  kind?: Kind;
  problems: LineProblem[];
}

export function FunctionFile({ name, path, kind, problems }: FileProps) {
  const draft = useDraft();
  const [chosen, setChosen] = useState<File>();
  const bytes = draft.files().get(path);
  const tooLarge = bytes && bytes.length > LARGEST_OPENED && !draft.unsaved.includes(path);
  const text = tooLarge ? undefined : draft.text(path);

  // The format of a file of labels is known by its ending, so another ending needs another path.
  const ending = chosen && kind?.linker && /\.(\w+)$/.exec(chosen.name)?.[1]?.toLowerCase();
  const target = ending && !path.toLowerCase().endsWith(`.${ending}`) ? freePath(draft.paths, name, ending) : path;
  const replace = async (file: File) =>
    draft.upload(
      target,
      new Uint8Array(await file.arrayBuffer()),
      target === path ? undefined : (settings) => setKey(settings, name, "file", target),
    );

  const actions = (
    <>
      <FileButton tone="quiet" icon={Upload} accept={kind?.file?.accept} onFile={setChosen}>
        Upload
      </FileButton>
      {bytes && (
        <Button
          tone="quiet"
          icon={Download}
          label={`Download ${path}`}
          onClick={() => download(path.slice(path.lastIndexOf("/") + 1), new Blob([bytes.slice()]))}
        />
      )}
    </>
  );
  return (
    <Panel title={path} actions={actions} flush={text !== undefined}>
      {text !== undefined ? (
        <div className={styles.editor}>
          <Editor
            label={path}
            language={kind?.kind === "script" ? "javascript" : languageOf(path)}
            value={text}
            problems={problems}
            onChange={(edited) => draft.write(path, edited)}
          />
        </div>
      ) : (
        <p className="muted">
          {bytes
            ? `This file of ${size(bytes.length)} is ${tooLarge ? "too large to open here" : "not text"}. Upload another to replace it.`
            : "The project has no such file. Upload it, or choose another."}
        </p>
      )}
      {chosen && (
        <Confirm
          title={`Use ${chosen.name}?`}
          verb="Upload"
          tone="primary"
          action={() => replace(chosen)}
          onClose={() => setChosen(undefined)}
        >
          It {bytes && target === path ? "replaces" : "becomes"} {target}, and the draft is saved as a revision.
        </Confirm>
      )}
    </Panel>
  );
}
