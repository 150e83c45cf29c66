import { ArrowRight, KeyRound } from "lucide-react";
import { Link } from "react-router";
import type { Schemas } from "../api/client";
import { count } from "../ui/format";
import { Badge } from "../ui/Notice";
import { Panel, Table } from "../ui/Page";
import { fullName, idOf, searchOf, type SourceTable } from "./browse";
import styles from "./Sources.module.css";

interface Props {
  table: SourceTable;
  /** Those that a foreign key can lead to. */
  tables: SourceTable[];
  /** The address of the source. */
  here: string;
}

export function Columns({ table, tables, here }: Props) {
  const rows = table.estimatedRows ? ` · about ${count(table.estimatedRows, "row")}` : "";
  const size = <span className="muted">{count(table.columns.length, "column") + rows}</span>;
  const hasKeys = table.primaryKey.length + table.uniqueKeys.length + table.foreignKeys.length > 0;

  function target(key: Schemas["ForeignKey"], column: string) {
    const name = { schema: key.schema, name: key.table };
    const shown = key.schema === table.schema ? key.table : fullName(name);
    const text = `${shown}.${key.targetColumns[key.columns.indexOf(column)]}`;
    return tables.some((one) => idOf(one) === idOf(name)) ? <Link to={here + searchOf(name)}>{text}</Link> : text;
  }

  return (
    <Panel flush title={table.kind === "file" ? "Columns" : fullName(table)} actions={size} className={styles.columns}>
      <Table label="Columns">
        <thead>
          <tr>
            <th>Column</th>
            <th>Type</th>
            <th>{hasKeys ? "Keys" : <span className="visually-hidden">Keys</span>}</th>
          </tr>
        </thead>
        <tbody>
          {table.columns.map(({ name, type, nullable }) => (
            <tr key={name}>
              <th scope="row">{name}</th>
              <td className="mono">
                {type} {!nullable && <span className="muted">not null</span>}
              </td>
              <td>
                <div className="row">
                  {table.primaryKey.includes(name) && (
                    <Badge tone="warning">
                      <KeyRound aria-hidden />
                      Primary key
                    </Badge>
                  )}
                  {table.uniqueKeys
                    .filter((key) => key.includes(name))
                    .map((key, index) => (
                      <Badge key={index} tone="info">
                        Unique{key.length > 1 && ` with ${key.filter((other) => other !== name).join(", ")}`}
                      </Badge>
                    ))}
                  {table.foreignKeys
                    .filter((key) => key.columns.includes(name))
                    .map((key, index) => (
                      <span key={index} className={styles.foreign}>
                        <Badge>Foreign key</Badge>
                        <ArrowRight aria-hidden />
                        {target(key, name)}
                      </span>
                    ))}
                </div>
              </td>
            </tr>
          ))}
        </tbody>
      </Table>
    </Panel>
  );
}
