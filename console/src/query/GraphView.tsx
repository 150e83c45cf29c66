import { Waypoints } from "lucide-react";
import { memo, useId, useMemo } from "react";
import { Link, useSearchParams } from "react-router";
import { useProject } from "../projects/project";
import { resourceAt } from "../rdf/Term";
import { isScript, type Prefixes } from "../rdf/terms";
import { Canvas } from "../ui/Canvas";
import { Checkbox } from "../ui/Form";
import { count } from "../ui/format";
import { Empty } from "../ui/States";
import type { Answer } from "./answer";
import { course, type Graph, graphOf, layOut, MOST_ROWS_DRAWN, type Node, NODE_HEIGHT, widthOf } from "./graph";
import styles from "./GraphView.module.css";

export function GraphView({ answer, prefixes }: { answer: Answer; prefixes: Prefixes }) {
  const [params, setParams] = useSearchParams();
  const values = params.get("values") !== "0";
  const taken = Math.min(answer.size, MOST_ROWS_DRAWN);
  const [graph, bounds] = useMemo(() => {
    const found = graphOf(answer.columns ?? [], answer.first(taken), prefixes, values);
    return [found, layOut(found)] as const;
  }, [answer, taken, prefixes, values]);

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
      <div className={`row ${styles.footer}`}>
        <span className="grow muted">
          {graph.rows < answer.size
            ? `Only the first ${graph.rows} of ${count(answer.size, answer.triples ? "triple" : "row")} are drawn.`
            : `${count(graph.nodes.length, "node")} and ${count(graph.edges.length, "link")}`}
        </span>
        <Checkbox
          checked={values}
          onChange={() => setParams({ ...Object.fromEntries(params), values: values ? "0" : "1" }, { replace: true })}
        >
          Show values
        </Checkbox>
      </div>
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
        <Pill key={index} node={node} />
      ))}
    </>
  );
});

function Pill({ node }: { node: Node }) {
  const { name } = useProject();
  const { term, label, kind, x, y } = node;
  const width = widthOf(node);
  const shape = (
    <g className={styles.node} data-kind={kind} transform={`translate(${x} ${y})`}>
      <title>{term.value}</title>
      <rect
        x={-width / 2}
        y={-NODE_HEIGHT / 2}
        width={width}
        height={NODE_HEIGHT}
        rx={kind === "value" ? 4 : NODE_HEIGHT / 2}
      />
      <text>{label}</text>
    </g>
  );
  if (term.type !== "uri" || isScript(term.value)) return shape;
  return (
    <Link to={resourceAt(name, term.value)} aria-label={label}>
      {shape}
    </Link>
  );
}
