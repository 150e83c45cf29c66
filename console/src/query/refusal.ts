import { hasCode } from "../api/problem";
import type { LineProblem } from "../editor/Editor";

/** Why a text of the editor was not run or explained. `query` is what was sent: the text, after any prefixes that it lacks. */
export interface Refusal {
  text: string;
  query: string;
  error: unknown;
}

/** The marks for the editor, for as long as it has the text that was refused. */
export function syntaxErrors(text: string, refusal: Refusal | undefined): LineProblem[] {
  if (refusal?.text !== text) return [];
  const { query, error } = refusal;
  if (!hasCode(error, "query-syntax") || !error.line) return [];
  const added = query.split("\n").length - text.split("\n").length;
  return [{ line: error.line - added, message: error.message }];
}
