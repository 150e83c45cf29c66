import { defaultRangeExtractor, useVirtualizer } from "@tanstack/react-virtual";
import { Copy } from "lucide-react";
import { type KeyboardEvent, useId, useLayoutEffect, useMemo, useRef, useState } from "react";
import { flushSync } from "react-dom";
import { Term } from "../rdf/Term";
import type { Prefixes, RdfTerm } from "../rdf/terms";
import { Button } from "../ui/Button";
import { copy } from "../ui/copy";
import type { Answer } from "./answer";
import { move, type Place, widths } from "./grid";
import styles from "./ResultTable.module.css";

const ROW = 32;
const LONGEST_IN_CELL = 300;

/** How far each answer was scrolled, for when the person comes back to it. */
const offsets = new WeakMap<Answer, number>();

/** Only the rows in sight are in the page, and the chosen one, which the keyboard needs. */
export function ResultTable({ answer, prefixes }: { answer: Answer; prefixes: Prefixes }) {
  const { size, columns = [] } = answer;
  const grid = useRef<HTMLDivElement>(null);
  const chosenId = useId();
  const [chosen, setChosen] = useState<Place>();
  const rows = useVirtualizer({
    count: size,
    getScrollElement: () => grid.current,
    estimateSize: () => ROW,
    paddingStart: ROW,
    overscan: 8,
    initialOffset: offsets.get(answer),
    rangeExtractor: (range) =>
      [...new Set([...defaultRangeExtractor(range), chosen?.row ?? range.startIndex])].sort((a, b) => a - b),
  });
  useLayoutEffect(() => {
    if (grid.current) grid.current.scrollTop = offsets.get(answer) ?? 0;
  }, [answer]);

  const sampled = Math.min(size, 100);
  const tracks = useMemo(
    () =>
      widths(answer.columns ?? [], answer.first(sampled), prefixes).map((width) => `minmax(${width}px, ${width}fr)`),
    [answer, sampled, prefixes],
  );
  const gridTemplateColumns = [`${size.toLocaleString("en").length * 8 + 28}px`, ...tracks].join(" ");

  function onKeyDown(event: KeyboardEvent<HTMLElement>) {
    const jump = event.ctrlKey || event.metaKey;
    if (event.key === "Enter" && !jump) document.getElementById(chosenId)?.querySelector("a")?.click();
    if (event.key === "Escape") setChosen(undefined);
    const page = Math.max(1, Math.floor(event.currentTarget.clientHeight / ROW) - 1);
    const from = chosen ?? { row: Math.ceil(event.currentTarget.scrollTop / ROW), column: 0 };
    const to = !event.altKey && move(from, event.key, jump, page, { row: size - 1, column: columns.length - 1 });
    if (!to) return;
    event.preventDefault();
    flushSync(() => setChosen(chosen || !event.key.startsWith("Arrow") ? to : from));
    document.getElementById(chosenId)?.scrollIntoView({ block: "nearest", inline: "nearest" });
  }

  function cells(row: number) {
    const terms = answer.row(row);
    return columns.map((name, column) => {
      const term = terms[column];
      const here = chosen?.row === row && chosen.column === column;
      return (
        <div
          key={name}
          role="gridcell"
          id={here ? chosenId : undefined}
          aria-selected={here}
          onClick={() => setChosen({ row, column })}
        >
          {term && <Term term={shortened(term)} prefixes={prefixes} tabIndex={-1} />}
        </div>
      );
    });
  }

  return (
    <>
      <div
        ref={grid}
        className={styles.grid}
        role="grid"
        aria-label="Results"
        aria-readonly
        aria-rowcount={size + 1}
        aria-activedescendant={chosen && chosenId}
        tabIndex={0}
        onKeyDown={onKeyDown}
        onScroll={(event) => offsets.set(answer, event.currentTarget.scrollTop)}
      >
        <div role="rowgroup" style={{ height: rows.getTotalSize() }}>
          <div role="row" aria-rowindex={1} className={styles.head} style={{ gridTemplateColumns }}>
            <div role="columnheader" className={styles.index}>
              #
            </div>
            {columns.map((name) => (
              <div key={name} role="columnheader" title={name}>
                {name}
              </div>
            ))}
          </div>
          {rows.getVirtualItems().map(({ index, start }) => (
            <div key={index} role="row" aria-rowindex={index + 2} style={{ gridTemplateColumns, top: start }}>
              <div role="rowheader" className={styles.index}>
                {(index + 1).toLocaleString("en")}
              </div>
              {cells(index)}
            </div>
          ))}
        </div>
      </div>
      {chosen && <WholeValue name={columns[chosen.column]} term={answer.row(chosen.row)[chosen.column]} />}
    </>
  );
}

function shortened(term: RdfTerm): RdfTerm {
  const long = term.type === "literal" && term.value.length > LONGEST_IN_CELL;
  return long ? { ...term, value: `${term.value.slice(0, LONGEST_IN_CELL)}…` } : term;
}

function WholeValue({ name, term }: { name?: string; term?: RdfTerm }) {
  return (
    <div className={styles.whole}>
      <strong>{name}</strong>
      <div className="grow" role="group" aria-label="Whole value" tabIndex={0}>
        {!term ? (
          <span className="muted">No value</span>
        ) : term.type === "uri" ? (
          <code>{term.value}</code>
        ) : (
          <Term term={term} />
        )}
      </div>
      <Button
        tone="quiet"
        icon={Copy}
        label="Copy the value"
        disabled={!term}
        onClick={() => void copy(term?.value ?? "")}
      />
    </div>
  );
}
