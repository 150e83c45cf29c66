import type { UseQueryResult } from "@tanstack/react-query";
import { CircleAlert } from "lucide-react";
import { useState } from "react";
import { useSearchParams } from "react-router";
import { Picture } from "../model/Picture";
import { count } from "../ui/format";
import { Badge } from "../ui/Notice";
import { Panel } from "../ui/Page";
import { Empty, Loaded } from "../ui/States";
import { Tabs } from "../ui/Tabs";
import styles from "./Mappings.module.css";
import type { Preview } from "./preview";
import { Triples } from "./Triples";

/** While the draft has a problem, the last good preview stays, as most texts are wrong while they are being typed. */
export function PreviewPanel({
  path,
  query,
  current,
}: {
  path: string;
  query: UseQueryResult<Preview>;
  current: boolean;
}) {
  const picture = useSearchParams()[0].get("view") === "picture";
  const [good, setGood] = useState<Preview>();
  const problems = query.data?.problems.length ?? 0;
  if (query.data && problems === 0 && query.data !== good) setGood(query.data);

  const views = [
    { label: "Triples", to: `?${new URLSearchParams({ file: path })}`, current: !picture },
    { label: "Picture", to: `?${new URLSearchParams({ file: path, view: "picture" })}`, current: picture },
  ];
  const status = !current ? (
    <Badge>Checking…</Badge>
  ) : problems > 0 ? (
    <Badge tone="danger">{count(problems, "problem")}</Badge>
  ) : (
    query.isSuccess && <Badge tone="success">No problems</Badge>
  );
  return (
    <Panel
      flush
      actions={
        <>
          <Tabs label="Preview" choices={views} />
          <span className="grow" />
          <span role="status" aria-busy={!current}>
            {status}
          </span>
        </>
      }
    >
      <Loaded query={query}>
        {() =>
          good ? (
            <>
              {problems > 0 && <p className={styles.stale}>From the last text that had no problem.</p>}
              {picture && good.vocabulary ? <Picture vocabulary={good.vocabulary} /> : <Triples preview={good} />}
            </>
          ) : (
            <Empty icon={CircleAlert} title="No preview yet">
              It appears once the problems under the editor are mended.
            </Empty>
          )
        }
      </Loaded>
    </Panel>
  );
}
