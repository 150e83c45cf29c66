import { HighlightStyle, syntaxHighlighting } from "@codemirror/language";
import type { Extension } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { tags } from "@lezer/highlight";

const nonce = document.querySelector<HTMLMetaElement>("meta[property=csp-nonce]")?.nonce ?? "";

const floating = { background: "var(--surface)", color: "var(--text)", borderColor: "var(--line-strong)" };

/** The console's colours, which follow its theme, and the nonce that lets CodeMirror add its styles. */
export const look: Extension = [
  EditorView.cspNonce.of(nonce),
  EditorView.theme({
    "&": { height: "100%", fontSize: "13px" },
    "&.cm-focused": { outline: "none" },
    ".cm-scroller": { fontFamily: "var(--mono)", lineHeight: "1.6" },
    ".cm-content": { padding: "10px 0", caretColor: "var(--text)" },
    ".cm-line": { padding: "0 12px" },
    ".cm-placeholder": { color: "var(--muted)" },
    ".cm-gutters": { background: "var(--surface)", color: "var(--muted)", border: "none" },
    ".cm-lineNumbers .cm-gutterElement": { paddingLeft: "12px" },
    ".cm-activeLine": { background: "none" },
    "&.cm-focused .cm-activeLine": { background: "color-mix(in srgb, var(--accent) 6%, transparent)" },
    "&.cm-focused .cm-matchingBracket": { background: "var(--accent-soft)" },
    ".cm-searchMatch": { background: "var(--warning-soft)" },
    ".cm-tooltip": { ...floating, borderRadius: "6px", boxShadow: "var(--shadow)", overflow: "hidden" },
    ".cm-tooltip.cm-tooltip-autocomplete > ul": { fontFamily: "var(--mono)" },
    ".cm-tooltip.cm-tooltip-autocomplete > ul > li": { padding: "3px 10px" },
    ".cm-tooltip-autocomplete ul li[aria-selected]": { background: "var(--accent-soft)", color: "var(--accent)" },
    ".cm-panels": floating,
    ".cm-button": { ...floating, borderRadius: "4px" },
    ".cm-diagnostic": { maxWidth: "36rem" },
    // CodeMirror's own marks are data: images, which the content security policy does not allow.
    ".cm-lintRange.cm-lintRange-error": { backgroundImage: "none", textDecoration: "underline wavy var(--danger)" },
    ".cm-lint-marker.cm-lint-marker-error": {
      content: "normal",
      margin: "3px",
      width: "9px",
      height: "9px",
      borderRadius: "50%",
      background: "var(--danger)",
    },
  }),
  syntaxHighlighting(
    HighlightStyle.define([
      { tag: [tags.keyword, tags.meta], color: "var(--violet)" },
      { tag: [tags.atom, tags.url, tags.tagName, tags.propertyName], color: "var(--accent)" },
      {
        tag: [tags.local(tags.variableName), tags.special(tags.variableName), tags.standard(tags.variableName)],
        color: "var(--info)",
        whiteSpace: "nowrap",
      },
      { tag: [tags.string, tags.number, tags.bool], color: "var(--warning)" },
      { tag: tags.comment, color: "var(--muted)", fontStyle: "italic" },
    ]),
  ),
];
