import { unifiedMergeView } from "@codemirror/merge";
import { EditorView } from "@codemirror/view";
import { Equal } from "lucide-react";
import { useMemo } from "react";
import type { Files } from "../draft/files";
import { textOf } from "../draft/text";
import { Editor } from "../editor/Editor";
import { languageOf } from "../editor/languages";
import { size } from "../ui/format";
import { Badge } from "../ui/Notice";
import { Panel } from "../ui/Page";
import { Empty } from "../ui/States";

const LONGEST = 500_000;
const NOTHING = new Uint8Array();

const colours = EditorView.theme({
  "&.cm-merge-b .cm-changedLine.cm-line": { background: "var(--success-soft)" },
  "&.cm-merge-b .cm-changedText.cm-changedText": { background: "none", fontWeight: "bold" },
  "& .cm-deletedChunk": { padding: "0 12px", background: "var(--danger-soft)" },
  "&.cm-merge-b .cm-deletedChunk .cm-deletedText": { background: "none", textDecoration: "line-through var(--danger)" },
  "& .cm-collapsedLines::before, & .cm-collapsedLines::after": { display: "none" },
  "& .cm-collapsedLines.cm-collapsedLines": { background: "var(--sunken)", color: "var(--muted)" },
});

/** The files that differ, each with its changed lines. */
export function Diff({ before, after }: { before: Files; after: Files }) {
  const paths = useMemo(
    () =>
      [...new Set([...before.keys(), ...after.keys()])]
        .filter((path) => !same(before.get(path), after.get(path)))
        .sort(),
    [before, after],
  );
  if (paths.length === 0) return <Empty icon={Equal} title="No differences" />;
  return paths.map((path) => <FileDiff key={path} path={path} before={before.get(path)} after={after.get(path)} />);
}

function FileDiff({ path, before, after }: { path: string; before?: Uint8Array; after?: Uint8Array }) {
  const [original, text] = [before, after].map((bytes = NOTHING) =>
    bytes.length > LONGEST ? undefined : textOf(bytes),
  );
  const change = !before ? (
    <Badge tone="success">Added</Badge>
  ) : !after ? (
    <Badge tone="danger">Removed</Badge>
  ) : (
    <Badge>Changed</Badge>
  );
  const extensions = useMemo(
    () => [
      unifiedMergeView({ original: original ?? "", mergeControls: false, collapseUnchanged: { margin: 3 } }),
      colours,
    ],
    [original],
  );
  return (
    <Panel flush={original !== undefined && text !== undefined} title={path} actions={change}>
      {original === undefined || text === undefined ? (
        <p className="muted">
          Too long or not text: {size(before?.length ?? 0)} before, {size(after?.length ?? 0)} after.
        </p>
      ) : (
        <Editor label={`Changes to ${path}`} language={languageOf(path)} value={text} extensions={extensions} />
      )}
    </Panel>
  );
}

function same(a?: Uint8Array, b?: Uint8Array): boolean {
  return a === b || (!!a && !!b && a.length === b.length && a.every((byte, index) => byte === b[index]));
}
