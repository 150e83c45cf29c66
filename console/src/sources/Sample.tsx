import { useQuery } from "@tanstack/react-query";
import { Rows3 } from "lucide-react";
import { useDraft } from "../draft/draft";
import { count } from "../ui/format";
import { Panel, Table } from "../ui/Page";
import { Empty, Loaded } from "../ui/States";
import { rowsQuery, SAMPLE_ROWS, type SourceTable } from "./browse";
import styles from "./Sources.module.css";

export function Sample({ source, table }: { source: string; table: SourceTable }) {
  const sample = useQuery(rowsQuery(useDraft(), source, table));
  const amount = sample.data?.rows.length;
  const note = amount !== undefined && (
    <span className="muted">{amount < SAMPLE_ROWS ? count(amount, "row") : `The first ${amount}`}</span>
  );
  return (
    <Panel flush title="Sample rows" actions={note} className={styles.sample}>
      <Loaded query={sample}>
        {({ columns, rows }) =>
          rows.length === 0 ? (
            <Empty icon={Rows3} title="No rows" />
          ) : (
            <Table label="Sample rows">
              <thead>
                <tr>
                  {columns.map((column, index) => (
                    <th key={index}>{column}</th>
                  ))}
                </tr>
              </thead>
              <tbody>
                {rows.map((row, number) => (
                  <tr key={number}>
                    {row.map((cell, index) => (
                      <td key={index} title={cell ?? undefined}>
                        {cell ?? <i className="muted">NULL</i>}
                      </td>
                    ))}
                  </tr>
                ))}
              </tbody>
            </Table>
          )
        }
      </Loaded>
    </Panel>
  );
}
