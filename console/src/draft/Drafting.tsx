import { useQuery } from "@tanstack/react-query";
import { useMemo, useState } from "react";
import { Outlet } from "react-router";
import { revisionsQuery, useKept, useProject } from "../projects/project";
import { useCell } from "../ui/cell";
import { Failure, Loaded, Loading } from "../ui/States";
import { Draft, DraftContext, type Work } from "./draft";
import { DraftBar } from "./DraftBar";
import { filesQuery } from "./files";

/** Gives the screens that edit a project their draft. It starts from the published revision, or else the newest. */
export default function Drafting() {
  const revisions = useQuery(revisionsQuery(useProject().name));
  return <Loaded query={revisions}>{(all) => <From newest={all[0]?.id ?? null} />}</Loaded>;
}

function From({ newest }: { newest: string | null }) {
  const { name, published = null } = useProject();
  const kept = useKept<Work>("draft");
  const own = useCell(kept);
  const work = useMemo(
    () => own ?? { base: published ?? newest, changes: {}, over: published },
    [own, published, newest],
  );
  const files = useQuery(filesQuery(name, work.base));
  const draft = useMemo(() => files.data && new Draft(name, work, files.data, kept), [name, work, files.data, kept]);
  // Another tab or editor may move the draft. Its screen stays while the files load, or a half-filled dialog would be lost.
  const [shown, setShown] = useState(draft);
  if (draft && draft !== shown) setShown(draft);
  if (!draft && files.isError) return <Failure error={files.error} retry={files.refetch} />;
  if (!shown) return <Loading />;
  return (
    <DraftContext value={shown}>
      <Outlet />
      <DraftBar />
    </DraftContext>
  );
}
