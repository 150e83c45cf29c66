import { forceCollide, forceLink, forceManyBody, forceSimulation, forceX, forceY } from "d3-force";
import { abbreviate, COMMON_PREFIXES, type Prefixes, type RdfTerm } from "../rdf/terms";
import type { Row } from "./answer";

export const MOST_ROWS_DRAWN = 500;
const MOST_NODES = 150;

export interface Node {
  term: RdfTerm;
  label: string;
  kind: "thing" | "class" | "value";
  x: number;
  y: number;
}

export interface Edge {
  source: Node;
  target: Node;
  labels: Set<string>;
}

export interface Graph {
  nodes: Node[];
  edges: Edge[];
  /** How many of the rows it shows. */
  rows: number;
}

interface Statement {
  from: RdfTerm;
  label: string;
  to?: RdfTerm;
  isType?: boolean;
}

/** The graph of the first rows, up to a size that can still be read. `values` is whether literals are drawn. */
export function graphOf(columns: string[], rows: Row[], prefixes: Prefixes, values: boolean): Graph {
  const nodes = new Map<string, Node>();
  const edges = new Map<string, Edge>();

  function node(id: string, term: RdfTerm): Node {
    const label = labelOf(term, prefixes);
    const found = nodes.get(id) ?? { term, label, kind: term.type === "literal" ? "value" : "thing", x: NaN, y: NaN };
    nodes.set(id, found);
    return found;
  }

  let drawn = 0;
  for (const row of rows) {
    if (nodes.size >= MOST_NODES) break;
    drawn++;
    for (const { from, label, to, isType } of statements(columns, row, prefixes)) {
      const fromId = JSON.stringify(from);
      const source = node(fromId, from);
      if (!to || (to.type === "literal" && !values)) continue;
      // Things that happen to have the same value are not thereby related, so each gets its own copy.
      const toId = (to.type === "literal" ? fromId : "") + JSON.stringify(to);
      const target = node(toId, to);
      if (isType && target.kind === "thing") target.kind = "class";
      const edge = edges.get(fromId + toId) ?? { source, target, labels: new Set() };
      edges.set(fromId + toId, edge);
      edge.labels.add(label);
    }
  }
  return { nodes: [...nodes.values()], edges: [...edges.values()], rows: drawn };
}

/**
 * A row with ?s ?p ?o, or the like, is a triple. In any other, the first resource has the other terms, by the names of
 * their columns; but ?authorName belongs to ?author.
 */
function statements(columns: string[], row: Row, prefixes: Prefixes): Statement[] {
  const middle = columns.findIndex((name) => /^(p|pred|predicate|prop|property)$/i.test(name));
  const before = columns.findIndex((name) => /^(s|sub|subj|subject)$/i.test(name));
  const after = columns.findIndex((name) => /^(o|obj|object)$/i.test(name));
  const [from, by, to] = [row[before < 0 ? middle - 1 : before], row[middle], row[after < 0 ? middle + 1 : after]];
  if (from && from.type !== "literal" && by?.type === "uri" && to) {
    const isType = by.value === `${COMMON_PREFIXES.rdf}type`;
    return [{ from, label: isType ? "a" : labelOf(by, prefixes), to, isType }];
  }
  const terms = columns.flatMap((name, column) => (row[column] ? [{ name, term: row[column] }] : []));
  const resources = terms.filter(({ term }) => term.type !== "literal");
  const [first] = resources;
  if (!first) return [];
  return terms.map(({ name, term }) => {
    const owner = resources.findLast(
      (other) => name.startsWith(other.name) && /^[_A-Z]/.test(name.slice(other.name.length)),
    );
    return { from: (owner ?? first).term, label: name, to: name === first.name ? undefined : term };
  });
}

function labelOf({ type, value }: RdfTerm, prefixes: Prefixes): string {
  if (type === "bnode") return "[ ]";
  const letters = [...(type === "uri" ? abbreviate(value, prefixes) : value.slice(0, 60))];
  if (letters.length <= 26) return letters.join("");
  // The end of an IRI tells it from others, and the start of a text.
  return type === "uri" ? `…${letters.slice(-25).join("")}` : `${letters.slice(0, 25).join("")}…`;
}

export const NODE_HEIGHT = 26;

export function widthOf({ label }: Node): number {
  const wide = label.match(/[\u2e80-\uffff]/g)?.length ?? 0;
  return (label.length + wide) * 7.3 + 22;
}

/** Places the nodes at once, in a shape that is wider than high, and gives the bounds of the picture. */
export function layOut({ nodes, edges }: Graph) {
  const link = forceLink<Node, Edge>(edges).distance(({ target }) => (target.kind === "value" ? 110 : 160));
  forceSimulation(nodes)
    .force("link", link)
    .force("apart", forceManyBody().strength(-520))
    .force(
      "overlap",
      forceCollide<Node>((node) => widthOf(node) / 2 + 6),
    )
    .force("x", forceX().strength(0.025))
    .force("y", forceY().strength(0.16))
    .stop()
    .tick(300);
  const x = Math.min(...nodes.map((node) => node.x - widthOf(node) / 2));
  const y = Math.min(...nodes.map((node) => node.y)) - NODE_HEIGHT * 2;
  const width = Math.max(...nodes.map((node) => node.x + widthOf(node) / 2)) - x;
  return { x, y, width, height: Math.max(...nodes.map((node) => node.y)) + NODE_HEIGHT - y };
}

/** An edge's line, from rim to rim, and the place of its label. */
export function course({ source, target }: Edge): { path: string; x: number; y: number } {
  if (source === target) {
    const top = source.y - NODE_HEIGHT / 2;
    return { path: `M${source.x - 10} ${top}c-16 -32 36 -32 20 0`, x: source.x, y: top - 32 };
  }
  const [dx, dy] = [target.x - source.x, target.y - source.y];
  const rim = (node: Node) => Math.min((widthOf(node) / 2 + 2) / Math.abs(dx), (NODE_HEIGHT / 2 + 2) / Math.abs(dy));
  const [start, end] = [rim(source), 1 - rim(target)];
  const point = (part: number) => `${source.x + dx * part} ${source.y + dy * part}`;
  // Off the middle, so that the label of an edge the other way has room.
  const middle = start + (end - start) * 0.42;
  return { path: `M${point(start)}L${point(end)}`, x: source.x + dx * middle, y: source.y + dy * middle };
}
