import { Waypoints } from "lucide-react";
import { memo, useId, useMemo } from "react";
import { Link } from "react-router";
import { useProject } from "../projects/project";
import { resourceAt } from "../rdf/Term";
import { isScript, type Prefixes } from "../rdf/terms";
import { Canvas } from "../ui/Canvas";
import { count } from "../ui/format";
import { Empty } from "../ui/States";
import type { Answer } from "./answer";
import { type Graph, graphOf, MOST_ROWS_DRAWN, type Node } from "./graph";
import styles from "./GraphView.module.css";
import { course, HEAD, layOut, LINE, PADDING, sizeOf } from "./layout";

export function GraphView({ answer, prefixes }: { answer: Answer; prefixes: Prefixes }) {
  const taken = Math.min(answer.size, MOST_ROWS_DRAWN);
  const [graph, bounds] = useMemo(() => {
    const found = graphOf(answer.columns ?? [], answer.first(taken), prefixes);
    return [found, layOut(found)] as const;
  }, [answer, taken, prefixes]);

  if (graph.nodes.length === 0) {
    return (
      <Empty icon={Waypoints} title="Nothing to draw">
        These rows hold only values. Select a variable that stands for a resource too.
      </Empty>
    );
  }
  return (
    <>
      <Canvas label="Graph of the results" bounds={bounds}>
        <Drawing graph={graph} />
      </Canvas>
      {graph.rows < answer.size && (
        <p className={styles.footer}>
          Only the first {graph.rows} of {count(answer.size, answer.triples ? "triple" : "row")} are drawn.
        </p>
      )}
    </>
  );
}

const Drawing = memo(function Drawing({ graph }: { graph: Graph }) {
  const arrow = useId();
  return (
    <>
      <marker
        id={arrow}
        className={styles.arrow}
        viewBox="0 0 8 8"
        refX={8}
        refY={4}
        markerWidth={7}
        markerHeight={7}
        orient="auto"
      >
        <path d="M0 0L8 4L0 8z" />
      </marker>
      {graph.edges.map((edge, index) => {
        const { path, x, y } = course(edge);
        return (
          <g key={index} className={styles.edge}>
            <path d={path} markerEnd={`url(#${arrow})`} />
            <text x={x} y={y}>
              {[...edge.labels].join(", ")}
            </text>
          </g>
        );
      })}
      {graph.nodes.map((node, index) => (
        <Card key={index} node={node} />
      ))}
    </>
  );
});

function Card({ node }: { node: Node }) {
  const { name } = useProject();
  const { term, label, facts, more, x, y } = node;
  const { width, height, indent } = sizeOf(node);
  const lines = more ? [...facts, { name: `and ${more} more`, value: "" }] : facts;
  const shape = (
    <g className={styles.node} transform={`translate(${x - width / 2} ${y - height / 2})`}>
      <title>{term.value}</title>
      <rect width={width} height={height} rx={8} />
      {facts.length > 0 && (
        <rect className={styles.body} x={3} y={HEAD} width={width - 6} height={height - HEAD - 3} rx={5} />
      )}
      <text className={styles.label} x={width / 2} y={HEAD / 2}>
        {label}
      </text>
      {lines.map(({ name, value }, index) => (
        <text key={index} y={HEAD + 4 + LINE * (index + 0.5)}>
          <tspan className={styles.name} x={PADDING}>
            {name}
          </tspan>{" "}
          <tspan x={indent}>{value}</tspan>
        </text>
      ))}
    </g>
  );
  if (term.type !== "uri" || isScript(term.value)) return shape;
  return (
    <Link to={resourceAt(name, term.value)} aria-label={label}>
      {shape}
    </Link>
  );
}
