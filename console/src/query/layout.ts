import { forceCollide, forceLink, forceManyBody, forceSimulation, forceX, forceY } from "d3-force";
import type { Bounds } from "../ui/Canvas";
import type { Edge, Graph, Node } from "./graph";

export const HEAD = 28;
export const LINE = 18;
export const PADDING = 11;

/** An estimate that errs on the wide side. East Asian letters take two places. */
function widthOf(text: string): number {
  return (text.length + (text.match(/[\u2e80-\uffff]/g)?.length ?? 0)) * 7.3;
}

/** The size of a node's card, and where its values start. */
export function sizeOf({ label, facts, more }: Node) {
  const indent = PADDING + Math.max(0, ...facts.map(({ name }) => widthOf(name) + 6));
  const ends = [PADDING + widthOf(label), more ? 96 : 0, ...facts.map(({ value }) => indent + widthOf(value))];
  const lines = facts.length + Math.sign(more);
  return { indent, width: Math.max(...ends) + PADDING, height: HEAD + (lines && lines * LINE + 11) };
}

function radius(node: Node): number {
  const { width, height } = sizeOf(node);
  return Math.hypot(width, height) / 2;
}

/** Lines the nodes up with neighbours together, so that unrelated parts do not start out across each other. */
function lineUp(nodes: Node[], edges: Edge[]): void {
  const placed = new Set<Node>();
  function place(node: Node): void {
    if (placed.has(node)) return;
    node.x = (placed.size - nodes.length / 2) * 60;
    node.y = placed.size % 2 ? 80 : -80;
    placed.add(node);
    for (const { source, target } of edges) {
      if (source === node) place(target);
      if (target === node) place(source);
    }
  }
  nodes.forEach(place);
}

/** Places the nodes at once, in a shape that is wider than high. */
export function layOut({ nodes, edges }: Graph): Bounds {
  lineUp(nodes, edges);
  const length = ({ source, target, labels }: Edge) =>
    radius(source) + radius(target) + widthOf([...labels].join(", ")) + 30;
  const link = forceLink<Node, Edge>(edges).distance(length);
  // Cards cannot pass each other, so the links untangle first.
  const simulation = forceSimulation(nodes)
    .force("link", link)
    .force("apart", forceManyBody().strength(-700))
    .force("x", forceX().strength(0.02))
    .force("y", forceY().strength(0.1))
    .stop()
    .tick(120);
  simulation
    .force("overlap", forceCollide<Node>((node) => radius(node) + 10).iterations(2))
    .alpha(0.5)
    .tick(200);

  const boxes = nodes.map((node) => ({ ...node, ...sizeOf(node) }));
  const x = Math.min(...boxes.map((box) => box.x - box.width / 2));
  const y = Math.min(...boxes.map((box) => box.y - box.height / 2)) - HEAD;
  const width = Math.max(...boxes.map((box) => box.x + box.width / 2)) - x;
  return { x, y, width, height: Math.max(...boxes.map((box) => box.y + box.height / 2)) + HEAD - y };
}

/** An edge's line, from rim to rim, and the place of its label. */
export function course({ source, target }: Edge): { path: string; x: number; y: number } {
  if (source === target) {
    const top = source.y - sizeOf(source).height / 2;
    return { path: `M${source.x - 10} ${top}c-16 -32 36 -32 20 0`, x: source.x, y: top - 32 };
  }
  const [dx, dy] = [target.x - source.x, target.y - source.y];
  function rim(node: Node): number {
    const { width, height } = sizeOf(node);
    return Math.min((width / 2 + 2) / Math.abs(dx), (height / 2 + 2) / Math.abs(dy));
  }
  const [start, end] = [rim(source), 1 - rim(target)];
  const point = (part: number) => `${source.x + dx * part} ${source.y + dy * part}`;
  // Off the middle, so that the label of an edge the other way has room.
  const middle = start + (end - start) * 0.42;
  return { path: `M${point(start)}L${point(end)}`, x: source.x + dx * middle, y: source.y + dy * middle };
}
