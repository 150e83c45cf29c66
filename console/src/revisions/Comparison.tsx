import { useQuery } from "@tanstack/react-query";
import { useMemo } from "react";
import { useSearchParams } from "react-router";
import type { Schemas } from "../api/client";
import { useDraft } from "../draft/draft";
import { type Files, filesQuery } from "../draft/files";
import { shortId } from "../ui/format";
import { Loaded } from "../ui/States";
import { Diff } from "./Diff";
import { RevisionActions } from "./RevisionActions";

type Revision = Schemas["Revision"];

/** A revision, or with none the unsaved draft, against another revision: by default the one that it follows. */
export function Comparison({ revision, all }: { revision?: Revision; all: Revision[] }) {
  const draft = useDraft();
  const [search, setSearch] = useSearchParams();
  const place = revision ? all.indexOf(revision) : -1;
  const previous = revision ? all[place + 1]?.id : draft.work.base;
  const against = search.get("against") ?? previous ?? "";
  const before = useQuery(filesQuery(draft.project, against || null));
  const after = useQuery(filesQuery(draft.project, revision?.id ?? null));
  const drafted = useMemo(() => draft.files(), [draft]);
  const diff = (old: Files, stored: Files) => <Diff key={against} before={old} after={revision ? stored : drafted} />;

  return (
    <div className="stack">
      <div className="row">
        <h2>{revision ? `Revision ${shortId(revision.id)}` : "Your draft"}</h2>
        <label className="row grow muted">
          against
          <select value={against} onChange={(event) => setSearch({ against: event.target.value })}>
            {all
              .filter((other) => other !== revision)
              .map(({ id, published }) => (
                <option key={id} value={id}>
                  {shortId(id)}
                  {published ? " (published)" : id === previous && " (before it)"}
                </option>
              ))}
            <option value="">nothing</option>
          </select>
        </label>
        {revision && (
          <RevisionActions revision={revision} older={all.slice(0, place).some(({ published }) => published)} />
        )}
      </div>
      <Loaded query={before}>{(old) => <Loaded query={after}>{(stored) => diff(old, stored)}</Loaded>}</Loaded>
    </div>
  );
}
