import { closeCompletion } from "@codemirror/autocomplete";
import { keymap } from "@codemirror/view";
import { CircleStop, History, Link2, Play } from "lucide-react";
import { useEffect, useEffectEvent, useMemo, useRef, useState, useSyncExternalStore } from "react";
import { useSearchParams } from "react-router";
import { hasCode } from "../api/problem";
import { Editor, type EditorHandle } from "../editor/Editor";
import { useProject } from "../projects/project";
import { useVocabulary, type Vocabulary } from "../rdf/vocabulary";
import { Button } from "../ui/Button";
import { copy } from "../ui/copy";
import { Page, Panel } from "../ui/Page";
import { Loading } from "../ui/States";
import { completion } from "./completion";
import { HistoryDialog } from "./HistoryDialog";
import styles from "./QueryPage.module.css";
import { Results } from "./Results";
import type { Run } from "./run";
import { starter } from "./starter";
import { Unpublished } from "./Unpublished";
import { useWorkbench } from "./useWorkbench";

const RUN_KEYS = /Mac|iPad/.test(navigator.userAgent) ? "⌘ Enter" : "Ctrl Enter";

/** The page takes these keys, so the editor must not make a new line of them. */
const leaveRunKeys = keymap.of([{ key: "Mod-Enter", run: (view) => closeCompletion(view) || true }]);

export default function QueryPage() {
  const { published } = useProject();
  const vocabulary = useVocabulary();
  // A new revision's vocabulary must not take the editor away while it loads.
  const [ready, setReady] = useState(false);
  if (!ready && !vocabulary.isPending) setReady(true);
  if (published && ready) return <Workbench vocabulary={vocabulary.data} />;
  return (
    <Page title="Query" fill>
      {published ? <Loading /> : <Unpublished />}
    </Page>
  );
}

function Workbench({ vocabulary }: { vocabulary: Vocabulary | undefined }) {
  const first = useMemo(() => starter(vocabulary), [vocabulary]);
  const { text, turn, run, history, edit, start, recall } = useWorkbench(first, vocabulary?.prefixes);
  const [params] = useSearchParams();
  const [recalling, setRecalling] = useState(false);
  const editor = useRef<EditorHandle>(null);
  const extensions = useMemo(() => [leaveRunKeys, completion(vocabulary)], [vocabulary]);

  const end = useEnd(run);
  const running = run !== undefined && !end;
  const error = run?.query === text ? end?.error : undefined;
  const problems = useMemo(
    () => (hasCode(error, "query-syntax") && error.line ? [{ line: error.line, message: error.message }] : []),
    [error],
  );

  const onKey = useEffectEvent((event: KeyboardEvent) => {
    if (event.key !== "Enter" || !(event.ctrlKey || event.metaKey) || event.repeat) return;
    if (document.querySelector("dialog[open]")) return;
    event.preventDefault();
    start();
  });
  useEffect(() => {
    const listener = (event: KeyboardEvent) => onKey(event);
    addEventListener("keydown", listener);
    return () => removeEventListener("keydown", listener);
  }, []);

  function copyLink() {
    const shared = new URLSearchParams({ ...Object.fromEntries(params), query: text });
    if (run?.query === text) shared.set("run", "1");
    void copy(`${location.href.replace(/(#[^?]*).*/, "$1")}?${shared}`);
  }

  function cancel() {
    run?.cancel();
    editor.current?.focus();
  }

  const actions = (
    <>
      <Button tone="quiet" icon={History} onClick={() => setRecalling(true)}>
        History
      </Button>
      <Button tone="quiet" icon={Link2} label="Copy a link to this query" onClick={copyLink} />
      <Button icon={CircleStop} disabled={!running} onClick={cancel}>
        Cancel
      </Button>
      <Button tone="primary" icon={Play} busy={running} aria-keyshortcuts="Control+Enter Meta+Enter" onClick={start}>
        Run <kbd aria-hidden>{RUN_KEYS}</kbd>
      </Button>
    </>
  );
  return (
    <Page title="Query" fill actions={actions}>
      <Panel flush className={styles.editor}>
        <Editor
          ref={editor}
          label="Query"
          language="sparql"
          value={text}
          onChange={edit}
          problems={problems}
          extensions={extensions}
        />
      </Panel>
      {turn > 0 && <Results key={turn} run={run} text={text} prefixes={vocabulary?.prefixes} />}
      {recalling && <HistoryDialog history={history} onPick={recall} onClose={() => setRecalling(false)} />}
    </Page>
  );
}

/** How a run ended, once it has. The rows that arrive until then do not disturb the editor. */
function useEnd(run: Run | undefined) {
  return useSyncExternalStore(run?.progress.subscribe ?? never, () => {
    const progress = run?.progress.get();
    return progress?.outcome && progress;
  });
}

function never() {
  return () => {};
}
