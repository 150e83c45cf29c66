import { useQuery } from "@tanstack/react-query";
import { Pencil, Trash2, WandSparkles } from "lucide-react";
import { useState } from "react";
import { useDraft } from "../draft/draft";
import { Button } from "../ui/Button";
import { count } from "../ui/format";
import { Notice } from "../ui/Notice";
import { Panel } from "../ui/Page";
import { Failure, Loading } from "../ui/States";
import { tablesQuery } from "./browse";
import { Browser } from "./Browser";
import { connectionOf, placeOf } from "./connection";
import { formatOf, FORMATS } from "./formats";
import { GenerateDialog } from "./GenerateDialog";
import styles from "./Sources.module.css";
import { keysOf } from "./upload";

interface Props {
  source: string;
  onEdit: () => void;
  onRemove: () => void;
}

export function SourceView({ source, onEdit, onRemove }: Props) {
  const draft = useDraft();
  const contents = useQuery(tablesQuery(draft, source));
  const [generating, setGenerating] = useState(false);
  const tables = contents.isError ? undefined : contents.data?.tables;
  const { file, format } = keysOf(draft, source);
  const facts = file
    ? [file, FORMATS[formatOf(file, format)].label]
    : [
        placeOf(connectionOf(draft.settings.sources[source] ?? {})),
        contents.data?.product,
        tables && count(tables.length, "table or view", "tables and views"),
      ];

  return (
    <>
      <div className="row">
        <p className={`muted ${styles.facts}`}>{facts.filter(Boolean).join(" · ")}</p>
        <Button tone="quiet" icon={Pencil} onClick={onEdit}>
          Edit
        </Button>
        <Button tone="quiet" icon={Trash2} onClick={onRemove}>
          Remove
        </Button>
        <Button tone="primary" icon={WandSparkles} disabled={!tables?.length} onClick={() => setGenerating(true)}>
          Generate a mapping
        </Button>
      </div>
      {draft.settings.mappings.length === 0 && !!tables?.length && (
        <Notice>Next, generate a mapping. It turns this source into a graph that you can query and refine.</Notice>
      )}
      {tables ? (
        <Browser source={source} tables={tables} />
      ) : (
        <Panel className="grow">
          {contents.isError && !contents.isFetching ? (
            <Failure error={contents.error} retry={contents.refetch} />
          ) : (
            <Loading>Reading {source}…</Loading>
          )}
        </Panel>
      )}
      {generating && tables && <GenerateDialog source={source} tables={tables} onClose={() => setGenerating(false)} />}
    </>
  );
}
