import { Waypoints } from "lucide-react";
import { at, useProject, useRole } from "../projects/project";
import { LinkButton } from "../ui/Button";
import { Empty } from "../ui/States";

export function Unpublished() {
  const { name } = useProject();
  const editor = useRole("editor");
  const action = editor && (
    <LinkButton tone="primary" to={at(name)}>
      Set up the project
    </LinkButton>
  );
  return (
    <Empty icon={Waypoints} title="Nothing is published yet" action={action}>
      There is a graph to query once {editor ? "you have" : "an editor has"} mapped a source and published it.
    </Empty>
  );
}
