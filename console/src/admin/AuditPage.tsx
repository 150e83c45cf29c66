import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { ScrollText } from "lucide-react";
import { Link, useSearchParams } from "react-router";
import { api, body } from "../api/client";
import { LinkButton } from "../ui/Button";
import { Field, Fields } from "../ui/Form";
import { Page, Panel, Table } from "../ui/Page";
import { SearchBox } from "../ui/SearchBox";
import { Empty, Loaded } from "../ui/States";
import { useSettled } from "../ui/useSettled";
import styles from "./Admin.module.css";
import { ACTIONS, type AuditRecord, filtersOf, sentence } from "./audit";
import { Pages } from "./Pages";
import { useReach } from "./reach";

const LIMIT = 50;

const moment = new Intl.DateTimeFormat(undefined, { dateStyle: "medium", timeStyle: "medium" });

export default function AuditPage() {
  const [params] = useSearchParams();
  const filters = filtersOf(useSettled(params, 200));
  const query = useQuery({
    queryKey: ["audit", filters],
    queryFn: () => body(api.GET("/api/v1/audit", { params: { query: { ...filters, limit: LIMIT } } })),
    placeholderData: keepPreviousData,
  });
  const clear = params.size > 0 && <LinkButton to="/admin/audit">Clear the filters</LinkButton>;
  return (
    <Page title="Audit log" summary="Every change, and who made it." actions={clear}>
      <Filters />
      <Loaded query={query}>
        {({ records, next }) => (
          <>
            {records.length === 0 ? (
              <Empty icon={ScrollText} title="No changes found" />
            ) : (
              <Records records={records} />
            )}
            <Pages
              back={filters.before !== undefined && { label: "Newest", to: changed(params, "before", "") }}
              on={next !== null && { label: "Older", to: changed(params, "before", String(next)) }}
            />
          </>
        )}
      </Loaded>
    </Page>
  );
}

function Filters() {
  const [params, setParams] = useSearchParams();
  const { all, projects } = useReach();
  const filter = (name: string) => ({
    value: params.get(name) ?? "",
    onChange: (value: string) => setParams(changed(params, name, value), { replace: true }),
  });
  const project = filter("project");
  const action = filter("action");
  // A deleted project is in no list, but its records lead to it.
  const offered = new Set([...projects, project.value].filter(Boolean));
  return (
    <div className={styles.filters}>
      <Fields>
        <Field label="Project">
          <select value={project.value} onChange={(e) => project.onChange(e.target.value)}>
            <option value="">{all ? "Any" : "Any of yours"}</option>
            {[...offered].map((name) => (
              <option key={name}>{name}</option>
            ))}
          </select>
        </Field>
        <Field label="Action">
          <select value={action.value} onChange={(e) => action.onChange(e.target.value)}>
            <option value="">Any</option>
            {Object.entries(ACTIONS).map(([id, [label]]) => (
              <option key={id} value={id}>
                {label}
              </option>
            ))}
          </select>
        </Field>
        <Field label="Who">
          <SearchBox placeholder="A whole name" {...filter("actor")} />
        </Field>
      </Fields>
      <Fields>
        <Field label="From">
          <SearchBox type="date" {...filter("from")} />
        </Field>
        <Field label="To">
          <SearchBox type="date" {...filter("to")} />
        </Field>
      </Fields>
    </div>
  );
}

function Records({ records }: { records: AuditRecord[] }) {
  const [params] = useSearchParams();
  return (
    <Panel flush>
      <Table label="Changes">
        <thead>
          <tr>
            <th>When</th>
            <th>What</th>
            <th>Project</th>
          </tr>
        </thead>
        <tbody>
          {records.map((record) => (
            <tr key={record.id}>
              <td className={styles.time}>
                <time dateTime={record.at}>{moment.format(new Date(record.at))}</time>
              </td>
              <td className={styles.text}>
                <strong title={record.actor.id}>
                  <bdi>{record.actor.name}</bdi>
                </strong>{" "}
                {sentence(record)}
              </td>
              <td className={styles.text}>
                {record.project === null ? (
                  <span className="muted">all</span>
                ) : (
                  <Link to={changed(params, "project", record.project)} title="Show only this project's changes">
                    {record.project}
                  </Link>
                )}
              </td>
            </tr>
          ))}
        </tbody>
      </Table>
    </Panel>
  );
}

/** The address with one parameter set or emptied. Another filter starts again at the newest record. */
function changed(params: URLSearchParams, name: string, value: string): string {
  const result = new URLSearchParams(params);
  result.delete("before");
  if (value) result.set(name, value);
  else result.delete(name);
  return `?${result}`;
}
