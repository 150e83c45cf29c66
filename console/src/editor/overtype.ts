import { EditorView } from "@codemirror/view";

/** Types over a selection itself. Chromium would copy its colours into a style attribute, which the policy forbids. */
export const overtype = EditorView.domEventHandlers({
  beforeinput(event, view) {
    const selection = document.getSelection();
    const range = selection?.isCollapsed === false ? selection.getRangeAt(0) : undefined;
    if (event.inputType !== "insertText" || !event.data || !range || view.state.readOnly) return false;

    // The page holds only the visible part of a long selection.
    const shown = {
      from: view.posAtDOM(range.startContainer, range.startOffset),
      to: view.posAtDOM(range.endContainer, range.endOffset),
    };
    const { main } = view.state.selection;
    const { from, to } = main.from <= shown.from && shown.to <= main.to ? main : shown;
    const [text, insert] = [event.data, view.state.toText(event.data)];
    const typing = () =>
      view.state.update({
        changes: { from, to, insert },
        selection: { anchor: from + insert.length },
        userEvent: "input.type",
        scrollIntoView: true,
      });
    if (!view.state.facet(EditorView.inputHandler).some((handle) => handle(view, from, to, text, typing)))
      view.dispatch(typing());
    return true;
  },
});
