import { useMutation } from "@tanstack/react-query";
import { Download, Eraser, ScanSearch, Upload } from "lucide-react";
import { useState } from "react";
import { Button } from "../ui/Button";
import { Confirm } from "../ui/Dialog";
import { download } from "../ui/download";
import { FileButton } from "../ui/FileButton";
import { count } from "../ui/format";
import { notify } from "../ui/Toasts";
import type { Review } from "./review";

/** A remote linker is asked about each new value, so a check takes only so many more than the ledger has. */
const MORE_VALUES = 1000;

interface ActionProps {
  review: Review;
  /** How many links the ledger has. */
  total?: number;
  reload: () => void;
}

/** What can be done to the whole ledger. Each waits for the decisions made before it. */
export function LedgerActions({ review, total, reload }: ActionProps) {
  const { ledger, outbox } = review;
  const [importing, setImporting] = useState<File>();
  const [forgetting, setForgetting] = useState(false);
  const exporting = useMutation({
    mutationFn: async () => download(`${ledger.linker}-links.csv`, await outbox.inTurn(() => ledger.exportCsv())),
  });
  const importCsv = async (file: File) => {
    const { changed, unchanged, kept } = await outbox.inTurn(() => ledger.importCsv(file));
    const overruled = kept > 0 ? `, ${kept} kept as the ledger had them` : "";
    notify(`${count(changed, "link")} changed, ${unchanged} unchanged${overruled}.`);
    reload();
  };
  const forget = async () => {
    notify(`Forgot ${count(await outbox.inTurn(() => ledger.forget()), "automatic link")}.`);
    reload();
  };

  return (
    <>
      {total !== 0 && <CheckButton review={review} total={total} reload={reload} />}
      <FileButton icon={Upload} accept=".csv,text/csv" onFile={setImporting}>
        Import
      </FileButton>
      {total !== 0 && (
        <>
          <Button icon={Download} busy={exporting.isPending} onClick={() => exporting.mutate()}>
            Export
          </Button>
          <Button icon={Eraser} label="Forget automatic links" onClick={() => setForgetting(true)} />
        </>
      )}
      {importing && (
        <Confirm
          title={`Import ${importing.name}?`}
          verb="Import"
          tone="primary"
          action={() => importCsv(importing)}
          onClose={() => setImporting(undefined)}
        >
          It needs the columns <code>value</code> and <code>iri</code>. Its decisions replace those on the same values,
          and other values keep their links.
        </Confirm>
      )}
      {forgetting && (
        <Confirm title="Forget the automatic links?" verb="Forget" action={forget} onClose={() => setForgetting(false)}>
          The linker is asked about their values again when a query needs them. Accepted, corrected and rejected links
          stay.
        </Confirm>
      )}
    </>
  );
}

export function CheckButton({ review, total, reload }: ActionProps) {
  const check = useMutation({
    mutationFn: () => review.ledger.check((total ?? 0) + MORE_VALUES),
    onSuccess({ values, linked, complete }) {
      const more = complete ? "" : " The sources have more.";
      if (values) notify(`Checked ${count(values, "value")}, of which ${linked} have a link.${more}`);
      else notify("No published rule passes a value to this linker. Call it from a mapping first.", "warning");
      reload();
    },
  });
  return (
    <Button
      tone={total === 0 ? "primary" : "plain"}
      icon={ScanSearch}
      busy={check.isPending}
      onClick={() => check.mutate()}
    >
      {total === 0 ? "Run the check" : "Link more values"}
    </Button>
  );
}
