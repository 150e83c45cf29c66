import { Database, Waypoints } from "lucide-react";
import { useId, useMemo } from "react";
import { Link } from "react-router";
import type { Vocabulary } from "../rdf/vocabulary";
import { Canvas } from "../ui/Canvas";
import { Empty } from "../ui/States";
import { type Box, HEAD, layOut, type Line, ROW } from "./layout";
import { type Kind, kindsOf, kindsToDraw } from "./model";
import styles from "./Model.module.css";

const MOST_CLASSES = 30;

interface PictureProps {
  vocabulary: Vocabulary;
  /** The IRI of the class that stands out. */
  chosen?: string;
  /** Where a class leads. */
  linkOf?: (kind: Kind) => string;
}

/** The classes, their properties, and the sources that feed them. */
export function Picture({ vocabulary, chosen, linkOf }: PictureProps) {
  const arrow = useId();
  const { boxes, lines, bounds, total } = useMemo(() => {
    const kinds = kindsOf(vocabulary);
    const drawn = kindsToDraw(
      kinds,
      MOST_CLASSES,
      kinds.find(({ iri }) => iri === chosen),
    );
    return { ...layOut(drawn, vocabulary.prefixes), total: kinds.length };
  }, [vocabulary, chosen]);

  if (total === 0) {
    return (
      <Empty icon={Waypoints} title="Nothing to draw">
        The rules name no class or property.
      </Empty>
    );
  }
  return (
    <>
      {total > MOST_CLASSES && (
        <p className={styles.note}>
          {MOST_CLASSES} of {total} classes are drawn.{linkOf && " Choose one to see its neighbours."}
        </p>
      )}
      <Canvas label="Classes, properties and sources" bounds={bounds}>
        <marker
          id={arrow}
          className={styles.arrow}
          viewBox="0 0 10 10"
          refX="9"
          refY="5"
          markerWidth="6"
          markerHeight="6"
          orient="auto"
        >
          <path d="M0 0 10 5 0 10z" />
        </marker>
        {lines.map((line, index) => (
          <g key={index} className={line.label ? styles.property : styles.feed}>
            <path d={curve(line)} markerEnd={line.label && `url(#${arrow})`} />
            {line.label && (
              <text x={line.label.x} y={line.label.y}>
                {line.label.text}
              </text>
            )}
          </g>
        ))}
        {boxes.map((box, index) =>
          box.kind && linkOf ? (
            <Link key={index} to={linkOf(box.kind)} aria-label={box.title} aria-current={box.kind.iri === chosen}>
              <Card box={box} />
            </Link>
          ) : (
            <Card key={index} box={box} />
          ),
        )}
      </Canvas>
    </>
  );
}

function Card({ box: { x, y, width, height, title, rows, kind } }: { box: Box }) {
  return (
    <g className={kind ? styles.kind : styles.source} transform={`translate(${x} ${y})`}>
      <rect width={width} height={height} rx={kind ? 8 : HEAD / 2} />
      {!kind && <Database x={13} y={HEAD / 2 - 8} size={16} aria-hidden />}
      <text className={styles.title} x={kind ? 13 : 35} y={HEAD / 2}>
        {title}
      </text>
      {rows.length > 0 && <path d={`M0 ${HEAD}h${width}`} />}
      {rows.map((row, index) => (
        <text key={index} x={13} y={HEAD + 6 + (index + 0.5) * ROW}>
          {row}
        </text>
      ))}
    </g>
  );
}

/** A smooth path from the first point to the last, drawn towards those between. */
function curve({ points }: Line): string {
  const steps = points.map(({ x, y }, index) => {
    const next = points[index + 1];
    if (index === 0) return `M${x} ${y}`;
    return next ? `Q${x} ${y} ${(x + next.x) / 2} ${(y + next.y) / 2}` : `L${x} ${y}`;
  });
  return steps.join("");
}
