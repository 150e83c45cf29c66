import { useState } from "react";
import { api } from "../api/client";
import { Button } from "../ui/Button";
import { Confirm } from "../ui/Dialog";
import { Page, Panel } from "../ui/Page";
import { DeleteProject } from "./DeleteProject";
import { refresh, useProject, useRole } from "./project";
import { Secrets } from "./Secrets";

export default function SettingsPage() {
  const admin = useRole("admin");
  return (
    <Page title="Settings">
      <Secrets />
      {admin && <AnonymousReading />}
      {admin && <DeleteProject />}
    </Page>
  );
}

function AnonymousReading() {
  const { name: project, anonymous } = useProject();
  // The change that is asked about, which stays the same while the project is fetched again.
  const [wanted, setWanted] = useState<boolean>();
  async function change(anonymous: boolean) {
    await api.PUT("/api/v1/projects/{project}/access", { params: { path: { project } }, body: { anonymous } });
    await refresh(project);
  }
  return (
    <Panel title="Anonymous reading">
      <div className="row">
        <p className="grow">
          <strong>{anonymous ? "On." : "Off."}</strong>{" "}
          <span className="muted">
            {anonymous ? "Anyone can query the SPARQL endpoint, with no token." : "Each query needs the role reader."}
          </span>
        </p>
        <Button onClick={() => setWanted(!anonymous)}>{anonymous ? "Require a token" : "Open to anyone"}</Button>
      </div>
      {wanted !== undefined && (
        <Confirm
          title={wanted ? `Open “${project}” to anyone?` : `Require a token for “${project}”?`}
          verb={wanted ? "Open" : "Require"}
          tone="primary"
          action={() => change(wanted)}
          onClose={() => setWanted(undefined)}
        >
          {wanted
            ? "Whoever can reach this platform can then read the whole graph. Sources, mappings and secrets stay hidden."
            : "Programs that query it with no token will be refused."}
        </Confirm>
      )}
    </Panel>
  );
}
