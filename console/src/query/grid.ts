import { abbreviate, type Prefixes, type RdfTerm } from "../rdf/terms";
import type { Row } from "./answer";

export interface Place {
  row: number;
  column: number;
}

/** Where a key leads, as in a spreadsheet; undefined for other keys. `jump` is Ctrl or Cmd. */
export function move({ row, column }: Place, key: string, jump: boolean, page: number, last: Place): Place | undefined {
  const step = jump ? Infinity : 1;
  const moves: Record<string, [number, number]> = {
    ArrowUp: [-step, 0],
    ArrowDown: [step, 0],
    ArrowLeft: [0, -step],
    ArrowRight: [0, step],
    PageUp: [-page, 0],
    PageDown: [page, 0],
    Home: [jump ? -Infinity : 0, -Infinity],
    End: [jump ? Infinity : 0, Infinity],
  };
  const by = moves[key];
  if (!by || last.column < 0) return undefined;
  return { row: within(0, row + by[0], last.row), column: within(0, column + by[1], last.column) };
}

/** A width for each column, in pixels, guessed from some rows since most are never in the page to be measured. */
export function widths(columns: string[], sample: Row[], prefixes: Prefixes): number[] {
  return columns.map((name, column) => {
    const longest = Math.max(name.length, ...sample.map((row) => length(row[column], prefixes)));
    return within(96, Math.ceil(longest * 7.6) + 28, 420);
  });
}

function length(term: RdfTerm | undefined, prefixes: Prefixes): number {
  if (term?.type === "uri") return abbreviate(term.value, prefixes).length;
  return (term?.value.length ?? 0) + abbreviate(term?.datatype ?? term?.["xml:lang"] ?? "", prefixes).length;
}

function within(least: number, value: number, most: number): number {
  return Math.max(least, Math.min(value, most));
}
