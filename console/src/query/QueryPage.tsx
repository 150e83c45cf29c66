import { closeCompletion } from "@codemirror/autocomplete";
import { keymap } from "@codemirror/view";
import type { UseQueryResult } from "@tanstack/react-query";
import { CircleStop, History, Link2, Play } from "lucide-react";
import { useMemo, useRef, useState, useSyncExternalStore } from "react";
import { useSearchParams } from "react-router";
import { Editor, type EditorHandle } from "../editor/Editor";
import { useProject } from "../projects/project";
import { useVocabulary, type Vocabulary } from "../rdf/vocabulary";
import { Button } from "../ui/Button";
import { copy } from "../ui/copy";
import { Notice } from "../ui/Notice";
import { Page } from "../ui/Page";
import { Loading } from "../ui/States";
import { usePageKeys } from "../ui/usePageKeys";
import { completion } from "./completion";
import { HistoryDialog } from "./HistoryDialog";
import { type Refusal, syntaxErrors } from "./refusal";
import { Resizable } from "./Resizable";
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
  if (published && ready) return <Workbench words={vocabulary} />;
  return (
    <Page title="Query" fill>
      {published ? <Loading /> : <Unpublished />}
    </Page>
  );
}

function Workbench({ words }: { words: UseQueryResult<Vocabulary> }) {
  const vocabulary = words.data;
  const first = useMemo(() => starter(vocabulary), [vocabulary]);
  const { text, turn, offered, run, history, edit, start, recall } = useWorkbench(first, vocabulary?.prefixes);
  const [params] = useSearchParams();
  const [recalling, setRecalling] = useState(false);
  const editor = useRef<EditorHandle>(null);
  const extensions = useMemo(() => [leaveRunKeys, completion(vocabulary)], [vocabulary]);

  const end = useEnd(run);
  const running = run !== undefined && !end;
  const [unexplained, setUnexplained] = useState<Refusal>();
  const problems = useMemo(() => {
    const ran = run?.query === text && end?.error ? { text, query: text, error: end.error } : undefined;
    return syntaxErrors(text, ran ?? unexplained);
  }, [text, run, end, unexplained]);

  usePageKeys((event) => {
    if (event.key !== "Enter" || !(event.ctrlKey || event.metaKey) || event.repeat) return;
    event.preventDefault();
    start();
  });

  function copyLink() {
    const shared = new URLSearchParams({ ...Object.fromEntries(params), query: text });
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
      {words.isLoadingError && (
        <Notice tone="warning">
          <div className="row">
            <p className="grow">The project’s names and prefixes cannot be completed. {words.error.message}</p>
            <Button onClick={() => void words.refetch()}>Try again</Button>
          </div>
        </Notice>
      )}
      <Resizable>
        <Editor
          ref={editor}
          label="Query"
          language="sparql"
          value={text}
          onChange={edit}
          problems={problems}
          extensions={extensions}
        />
      </Resizable>
      {turn > 0 && (
        <Results
          key={turn}
          run={run}
          text={text}
          offered={offered}
          onRefusal={setUnexplained}
          prefixes={vocabulary?.prefixes}
        />
      )}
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
