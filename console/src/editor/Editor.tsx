import { closeBrackets, closeBracketsKeymap } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { bracketMatching } from "@codemirror/language";
import { type Diagnostic, lintGutter, setDiagnostics } from "@codemirror/lint";
import { searchKeymap } from "@codemirror/search";
import { Annotation, Compartment, EditorState, type Extension, type Text } from "@codemirror/state";
import { EditorView, highlightActiveLine, keymap, lineNumbers } from "@codemirror/view";
import { type Ref, useEffect, useEffectEvent, useImperativeHandle, useLayoutEffect, useRef } from "react";
import styles from "./Editor.module.css";
import { type Language, languages } from "./languages";
import { look } from "./look";
import { overtype } from "./overtype";

export interface LineProblem {
  line: number;
  message: string;
}

export interface EditorHandle {
  /** Takes the focus, at the start of a line if one is given. */
  focus(line?: number): void;
}

interface EditorProps {
  label: string;
  language: Language;
  value: string;
  /** Without it, the text is read-only. */
  onChange?: (text: string) => void;
  problems?: LineProblem[];
  extensions?: Extension;
  ref?: Ref<EditorHandle>;
}

const fromOutside = Annotation.define<boolean>();
const settings = new Compartment();

/** A code editor that fills its parent. Give each document its own `key`. Tab is left to move the focus. */
export function Editor({ label, language, value, onChange, problems, extensions, ref }: EditorProps) {
  const parent = useRef<HTMLDivElement>(null);
  const view = useRef<EditorView>(null);
  const firstValue = useRef(value);
  const report = useEffectEvent((text: string) => onChange?.(text));
  const readOnly = !onChange;

  useLayoutEffect(() => {
    const reporter = EditorView.updateListener.of(({ docChanged, transactions, state }) => {
      if (docChanged && !transactions.some((change) => change.annotation(fromOutside))) report(state.doc.toString());
    });
    const created = new EditorView({
      parent: parent.current ?? undefined,
      doc: firstValue.current,
      extensions: [settings.of([]), basics, reporter],
    });
    view.current = created;
    return () => created.destroy();
  }, []);

  useLayoutEffect(() => {
    const attributes = EditorView.contentAttributes.of({ "aria-label": label, tabindex: "0" });
    const all = [extensions ?? [], languages[language], attributes, EditorState.readOnly.of(readOnly)];
    view.current?.dispatch({ effects: settings.reconfigure(all) });
  }, [label, language, readOnly, extensions]);

  useLayoutEffect(() => {
    const state = view.current?.state;
    if (!state || state.doc.eq(state.toText(value))) return;
    // Lines that are only put in front leave the cursor where it was.
    const kept = value.endsWith(state.doc.toString()) ? state.doc.length : 0;
    const changes = { from: 0, to: state.doc.length - kept, insert: value.slice(0, value.length - kept) };
    view.current?.dispatch({ changes, annotations: fromOutside.of(true) });
  }, [value]);

  useEffect(() => {
    const state = view.current?.state;
    const marks = state && problems?.map((problem) => diagnostic(state.doc, problem));
    if (state) view.current?.dispatch(setDiagnostics(state, marks ?? []));
  }, [problems]);

  useImperativeHandle(
    ref,
    () => ({
      focus(line) {
        const doc = view.current?.state.doc;
        if (doc && line)
          view.current?.dispatch({ selection: { anchor: lineAt(doc, line).from }, scrollIntoView: true });
        view.current?.focus();
      },
    }),
    [],
  );

  return <div ref={parent} className={styles.editor} />;
}

const basics: Extension = [
  look,
  overtype,
  EditorView.lineWrapping,
  lineNumbers(),
  lintGutter(),
  history(),
  highlightActiveLine(),
  bracketMatching(),
  closeBrackets(),
  keymap.of([...closeBracketsKeymap, ...defaultKeymap, ...searchKeymap, ...historyKeymap]),
];

function lineAt(doc: Text, line: number) {
  return doc.line(Math.max(1, Math.min(line, doc.lines)));
}

function diagnostic(doc: Text, { line, message }: LineProblem): Diagnostic {
  const { to, text } = lineAt(doc, line);
  return { from: to - text.trimStart().length, to, severity: "error", message };
}
