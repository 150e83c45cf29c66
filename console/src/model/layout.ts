import dagre from "@dagrejs/dagre";
import { abbreviate, type Prefixes } from "../rdf/terms";
import type { Bounds } from "../ui/Canvas";
import type { Kind } from "./model";

export const HEAD = 34;
export const ROW = 20;

const LETTER = 7.6;
const MOST_LETTERS = 30;
const MOST_ROWS = 8;

/** A source, or a class with a row for each property that leads to no drawn class. */
export interface Box extends Bounds {
  title: string;
  rows: string[];
  kind?: Kind;
}

/** With a label, the properties between two classes. Without, a source that feeds a class. */
export interface Line {
  points: { x: number; y: number }[];
  label?: { text: string; x: number; y: number };
}

export function nameOf(kind: Kind, prefixes: Prefixes): string {
  return kind.iri ? abbreviate(kind.iri, prefixes) : "No class";
}

export function layOut(kinds: Kind[], prefixes: Prefixes): { boxes: Box[]; lines: Line[]; bounds: Bounds } {
  const graph = new dagre.graphlib.Graph({ multigraph: true }).setGraph({ rankdir: "LR", nodesep: 26, ranksep: 56 });
  const drawn = new Set(kinds.map(({ iri }) => iri));
  const label = (iri: string) => clip(abbreviate(iri, prefixes));

  for (const kind of kinds) {
    const rows = kind.properties
      .filter(({ ranges }) => !ranges.some((range) => drawn.has(range)))
      .map(({ iri }) => label(iri));
    if (rows.length > MOST_ROWS) rows.splice(MOST_ROWS - 1, Infinity, `and ${rows.length - MOST_ROWS + 1} more`);
    graph.setNode(`class ${kind.iri}`, { ...sized(clip(nameOf(kind, prefixes)), rows), kind });
    for (const source of kind.sources) {
      graph.setNode(`source ${source}`, sized(clip(source), []));
      graph.setEdge(`source ${source}`, `class ${kind.iri}`, {});
    }
    for (const range of drawn) {
      const [first, ...rest] = kind.properties.filter(({ ranges }) => ranges.includes(range));
      if (!first) continue;
      const text = label(first.iri) + (rest.length > 0 ? ` +${rest.length}` : "");
      graph.setEdge(`class ${kind.iri}`, `class ${range}`, {
        text,
        width: text.length * LETTER,
        height: ROW,
        labelpos: "c",
        weight: 2,
      });
    }
  }
  dagre.layout(graph);

  const boxes = graph.nodes().map((id) => graph.node(id) as Box);
  const lines = graph.edges().map((id) => graph.edge(id) as Line & { text?: string; x: number; y: number });
  const { width = 0, height = 0 } = graph.graph() as Partial<Bounds>;
  return {
    boxes: boxes.map((box) => ({ ...box, x: box.x - box.width / 2, y: box.y - box.height / 2 })),
    lines: lines.map(({ points, text, x, y }) => ({ points, label: text === undefined ? undefined : { text, x, y } })),
    bounds: { x: 0, y: 0, width, height },
  };
}

function sized(title: string, rows: string[]) {
  const letters = Math.max(title.length + 3, ...rows.map((row) => row.length));
  return { title, rows, width: 26 + letters * LETTER, height: HEAD + (rows.length > 0 ? 12 + rows.length * ROW : 0) };
}

/** The end of an IRI says most about it. */
function clip(text: string): string {
  return text.length > MOST_LETTERS ? `…${text.slice(1 - MOST_LETTERS)}` : text;
}
