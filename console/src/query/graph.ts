import { abbreviate, COMMON_PREFIXES, type Prefixes, type RdfTerm } from "../rdf/terms";
import type { Row } from "./answer";

export const MOST_ROWS_DRAWN = 500;
const MOST_NODES = 100;
const MOST_FACTS = 6;

/** A resource. Its classes and literals are written on it, as they would only crowd the picture as nodes. */
export interface Node {
  term: RdfTerm;
  label: string;
  facts: { name: string; value: string }[];
  /** How many more facts it has. */
  more: number;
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

/** The graph of the first rows, up to a size that can still be read. */
export function graphOf(columns: string[], rows: Row[], prefixes: Prefixes): Graph {
  const nodes = new Map<string, Node>();
  const edges = new Map<string, Edge>();
  const seen = new Set<string>();

  function node(term: RdfTerm): Node {
    const id = JSON.stringify(term);
    const found = nodes.get(id) ?? { term, label: labelOf(term, prefixes), facts: [], more: 0, x: NaN, y: NaN };
    nodes.set(id, found);
    return found;
  }

  function add({ from, label, to, isType }: Statement): void {
    const source = node(from);
    const statement = JSON.stringify([from, label, to]);
    if (!to || seen.has(statement)) return;
    seen.add(statement);
    if (to.type !== "literal" && !isType) {
      const id = JSON.stringify([from, to]);
      const edge = edges.get(id) ?? { source, target: node(to), labels: new Set() };
      edges.set(id, edge);
      edge.labels.add(label);
    } else if (source.facts.length === MOST_FACTS) source.more++;
    else source.facts[isType ? "unshift" : "push"]({ name: label, value: labelOf(to, prefixes) });
  }

  let drawn = 0;
  for (const row of rows) {
    if (nodes.size >= MOST_NODES) break;
    statements(columns, row, prefixes).forEach(add);
    drawn++;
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
