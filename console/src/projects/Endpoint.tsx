import { Globe } from "lucide-react";
import { Link } from "react-router";
import { Copyable } from "../ui/Copyable";
import { Badge } from "../ui/Notice";
import { Panel } from "../ui/Page";
import { useProject, useRole } from "./project";

export function Endpoint() {
  const { name, anonymous } = useProject();
  const admin = useRole("admin");
  const url = new URL(`api/v1/projects/${name}/sparql`, document.baseURI).href;
  const curl = [
    `curl ${url}`,
    `${anonymous ? "" : '-H "Authorization: Bearer $VIRGA_TOKEN" '}-H 'Accept: text/csv'`,
    "--data-urlencode 'query=SELECT * { ?s ?p ?o } LIMIT 10'",
  ];
  const open = (
    <Badge tone="info">
      <Globe aria-hidden /> Open to anyone
    </Badge>
  );
  return (
    <Panel title="SPARQL endpoint" actions={anonymous && open}>
      <Copyable what="the URL">{url}</Copyable>
      <Copyable what="the command">{curl.join(" \\\n  ")}</Copyable>
      {!anonymous && (
        <p className="muted">
          A program needs {admin ? <Link to="/admin/tokens">an API token</Link> : "an API token, from an admin,"} with
          the role reader.
        </p>
      )}
    </Panel>
  );
}
