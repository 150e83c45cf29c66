import { useMutation } from "@tanstack/react-query";
import { FileDown } from "lucide-react";
import { useEffect, useState } from "react";
import { useProject } from "../projects/project";
import { Button } from "../ui/Button";
import { Dialog } from "../ui/Dialog";
import { download } from "../ui/download";
import { Actions, Fields } from "../ui/Form";
import { ProblemNotice } from "../ui/Notice";
import { brokenOff, send } from "./request";

const TABLES = [
  { name: "CSV", ending: "csv", type: "text/csv" },
  { name: "TSV", ending: "tsv", type: "text/tab-separated-values" },
  { name: "Excel", ending: "xlsx", type: "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet" },
  { name: "JSON", ending: "json", type: "application/sparql-results+json" },
  { name: "XML", ending: "xml", type: "application/sparql-results+xml" },
];

const GRAPHS = [
  { name: "Turtle", ending: "ttl", type: "text/turtle" },
  { name: "N-Triples", ending: "nt", type: "application/n-triples" },
  { name: "JSON-LD", ending: "jsonld", type: "application/ld+json" },
  { name: "RDF/XML", ending: "rdf", type: "application/rdf+xml" },
  { name: "N-Quads", ending: "nq", type: "application/n-quads" },
  { name: "TriG", ending: "trig", type: "application/trig" },
];

export function DownloadDialog({ query, triples, onClose }: { query: string; triples: boolean; onClose: () => void }) {
  const { name: project } = useProject();
  const [request] = useState(() => new AbortController());
  useEffect(() => () => request.abort(), [request]);
  const save = useMutation({
    async mutationFn({ ending, type }: { ending: string; type: string }) {
      const reply = await send(project, query, type, request.signal);
      download(`${project}.${ending}`, await reply.blob().catch(brokenOff));
    },
    meta: { inline: true },
  });
  return (
    <Dialog title="Download the answer" onClose={onClose}>
      <p className="muted">
        The query runs again, and the file has its whole answer.
        {!triples && " For a spreadsheet choose Excel, whose cells stay text: 007 keeps its zeros."}
      </p>
      <Fields>
        {(triples ? GRAPHS : TABLES).map((format) => (
          <Button
            key={format.name}
            icon={FileDown}
            busy={save.isPending && save.variables === format}
            disabled={save.isPending && save.variables !== format}
            onClick={() => save.mutate(format, { onSuccess: onClose })}
          >
            {format.name}
          </Button>
        ))}
      </Fields>
      <ProblemNotice error={save.error} />
      <Actions>
        <Button onClick={onClose}>Cancel</Button>
      </Actions>
    </Dialog>
  );
}
