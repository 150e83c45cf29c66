import { useQuery } from "@tanstack/react-query";
import { History } from "lucide-react";
import { Link, useParams } from "react-router";
import type { Schemas } from "../api/client";
import { useDraft } from "../draft/draft";
import { at, revisionsQuery } from "../projects/project";
import { count, shortId, Time } from "../ui/format";
import { Badge } from "../ui/Notice";
import { Page, Panel } from "../ui/Page";
import { Empty, Loaded } from "../ui/States";
import { Comparison } from "./Comparison";
import styles from "./Revisions.module.css";

export default function RevisionsPage() {
  const revisions = useQuery(revisionsQuery(useDraft().project));
  return (
    <Page title="Revisions" summary="Every saved state of the project's files. One of them is published.">
      <Loaded query={revisions}>{(all) => <Revisions all={all} />}</Loaded>
    </Page>
  );
}

function Revisions({ all }: { all: Schemas["Revision"][] }) {
  const { project, unsaved } = useDraft();
  const { revision: wanted = unsaved.length > 0 ? undefined : all[0]?.id } = useParams();
  const chosen = all.find(({ id }) => id === wanted);
  if (all.length + unsaved.length === 0) {
    return (
      <Empty icon={History} title="No revisions yet">
        One is stored each time that you save or publish.
      </Empty>
    );
  }
  return (
    <div className={styles.revisions}>
      <Panel flush>
        <nav aria-label="Revisions">
          {unsaved.length > 0 && (
            <Link to={at(project, "revisions")} aria-current={!wanted && "page"}>
              <strong>Your draft</strong>
              <Badge tone="warning">Unsaved</Badge>
              <small>{count(unsaved.length, "changed file")}</small>
            </Link>
          )}
          {all.map(({ id, published, createdAt, author }) => (
            <Link key={id} to={at(project, "revisions", id)} aria-current={id === wanted && "page"}>
              <strong className="mono">{shortId(id)}</strong>
              {published && <Badge tone="success">Published</Badge>}
              <small>
                <Time at={createdAt} />
                {author && ` by ${author.name}`}
              </small>
            </Link>
          ))}
        </nav>
      </Panel>
      {wanted && !chosen ? (
        <Empty icon={History} title="The project has no such revision" />
      ) : (
        <Comparison key={wanted} revision={chosen} all={all} />
      )}
    </div>
  );
}
