import { Table2 } from "lucide-react";
import { Link, useSearchParams } from "react-router";
import { at, useProject } from "../projects/project";
import { Panel } from "../ui/Page";
import { Empty } from "../ui/States";
import { hasSchemas, idOf, matching, searchOf, type SourceTable } from "./browse";
import { Columns } from "./Columns";
import { Sample } from "./Sample";
import styles from "./Sources.module.css";
import { TableFilter, TableLabel, TableList } from "./TableList";

/** The tables of a source, beside the one that the address chooses. */
export function Browser({ source, tables }: { source: string; tables: SourceTable[] }) {
  const here = at(useProject().name, "sources", source);
  const [search, setSearch] = useSearchParams();
  const filter = search.get("filter") ?? "";
  const name = search.get("table");
  const schema = search.get("schema");
  // Reading a view may be costly, so a table is the better one to show unasked.
  const table =
    name === null
      ? (tables.find(({ kind }) => kind !== "view") ?? tables[0])
      : tables.find((one) => one.name === name && (schema === null || one.schema === schema));
  const withSchema = hasSchemas(tables);

  function setFilter(text: string) {
    const next = new URLSearchParams(search);
    if (text) next.set("filter", text);
    else next.delete("filter");
    setSearch(next, { replace: true });
  }

  if (tables.length === 0) {
    return (
      <Panel className="grow">
        <Empty icon={Table2} title="No tables">
          This database has none that its user may read. Grant SELECT on them, or edit the source.
        </Empty>
      </Panel>
    );
  }
  return (
    <div className={styles.browser}>
      {tables[0]?.kind !== "file" && (
        <Panel flush className={styles.side} actions={<TableFilter value={filter} onChange={setFilter} />}>
          <TableList tables={matching(tables, filter)} current={table}>
            {(one, tabIndex) => (
              <Link
                to={here + searchOf(one, filter)}
                tabIndex={tabIndex}
                aria-current={one === table ? "page" : undefined}
              >
                <TableLabel table={one} withSchema={withSchema} />
              </Link>
            )}
          </TableList>
        </Panel>
      )}
      {table ? (
        <div className={styles.detail} key={idOf(table)}>
          <Columns table={table} tables={tables} here={here} />
          <Sample source={source} table={table} />
        </div>
      ) : (
        <Panel className="grow">
          <Empty icon={Table2} title="No such table">
            This source has no table “{name}”.
          </Empty>
        </Panel>
      )}
    </div>
  );
}
