import { defaultRangeExtractor, useVirtualizer } from "@tanstack/react-virtual";
import { Eye, Table2 } from "lucide-react";
import { type KeyboardEvent, type ReactNode, useEffect, useRef, useState } from "react";
import { flushSync } from "react-dom";
import { SearchBox } from "../ui/SearchBox";
import { fullName, idOf, type SourceTable } from "./browse";
import styles from "./Sources.module.css";

const ROW_HEIGHT = 32;
/** A longer list is one stop for Tab. The arrow keys move in any. */
const MOST_STOPS = 30;

interface Props {
  tables: SourceTable[];
  /** The table to bring into view. */
  current?: SourceTable;
  /** One link or checkbox. */
  children: (table: SourceTable, tabIndex: number) => ReactNode;
}

/** Renders only the tables in view, as a database may have thousands. */
export function TableList({ tables, current, children }: Props) {
  const scroller = useRef<HTMLDivElement>(null);
  const [focused, setFocused] = useState(0);
  const active = Math.min(focused, tables.length - 1);
  const list = useVirtualizer({
    count: tables.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => ROW_HEIGHT,
    overscan: MOST_STOPS,
    rangeExtractor: (range) => [...new Set([active, ...defaultRangeExtractor(range)])].sort((a, b) => a - b),
  });

  const shown = current ? tables.indexOf(current) : -1;
  useEffect(() => {
    if (shown < 0) return;
    setFocused(shown);
    list.scrollToIndex(shown);
  }, [shown, list]);

  function move(event: KeyboardEvent) {
    const index = { ArrowDown: active + 1, ArrowUp: active - 1, Home: 0, End: tables.length - 1 }[event.key];
    if (index === undefined || !tables[index]) return;
    event.preventDefault();
    flushSync(() => setFocused(index));
    scroller.current?.querySelector<HTMLElement>(`[aria-posinset="${index + 1}"] [tabindex]`)?.focus();
  }

  return (
    <div ref={scroller} className={styles.list} onKeyDown={move}>
      {tables.length === 0 && <p className="muted">No table matches.</p>}
      <ul aria-label="Tables" style={{ height: list.getTotalSize() }}>
        {list.getVirtualItems().map(({ index, start }) => {
          const table = tables[index];
          return (
            table && (
              <li
                key={idOf(table)}
                aria-posinset={index + 1}
                aria-setsize={tables.length}
                style={{ top: start, height: ROW_HEIGHT }}
                onFocus={() => setFocused(index)}
              >
                {children(table, index === active || tables.length <= MOST_STOPS ? 0 : -1)}
              </li>
            )
          );
        })}
      </ul>
    </div>
  );
}

export function TableLabel({ table, withSchema }: { table: SourceTable; withSchema: boolean }) {
  const Icon = table.kind === "view" ? Eye : Table2;
  return (
    <>
      <Icon aria-hidden />
      <span title={fullName(table)}>{withSchema ? fullName(table) : table.name}</span>
      {table.kind === "view" && <small>view</small>}
    </>
  );
}

export function TableFilter({ value, onChange }: { value: string; onChange: (filter: string) => void }) {
  return (
    <SearchBox
      className="grow"
      aria-label="Filter the tables"
      placeholder="Filter the tables"
      value={value}
      onChange={onChange}
      // In a form, Enter would submit it.
      onKeyDown={(event) => event.key === "Enter" && event.preventDefault()}
    />
  );
}
