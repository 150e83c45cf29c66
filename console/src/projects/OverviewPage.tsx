import { Hourglass, Search } from "lucide-react";
import { Link } from "react-router";
import { LinkButton } from "../ui/Button";
import { shortId, Time } from "../ui/format";
import { Page } from "../ui/Page";
import { Empty } from "../ui/States";
import { Contents } from "./Contents";
import { Endpoint } from "./Endpoint";
import { EXAMPLE } from "./names";
import { Onward } from "./Onward";
import { at, useProject, useRole } from "./project";
import { Steps } from "./Steps";
import { Tour } from "./Tour";

export default function OverviewPage() {
  const { name, published, publishedAt } = useProject();
  const editor = useRole("editor");
  if (!published) {
    return (
      <Page title={name} summary={editor && "Nothing is published yet. Four steps lead to a first answer."}>
        {editor ? (
          <Steps />
        ) : (
          <Empty icon={Hourglass} title="Nothing is published yet">
            You can query this project once an editor has published it.
          </Empty>
        )}
      </Page>
    );
  }
  const id = <code>{shortId(published)}</code>;
  return (
    <Page
      title={name}
      summary={
        <>
          Revision {editor ? <Link to={at(name, "revisions", published)}>{id}</Link> : id}, published{" "}
          {publishedAt && <Time at={publishedAt} />}
        </>
      }
      actions={
        <LinkButton tone="primary" icon={Search} to={at(name, "query")}>
          Ask a question
        </LinkButton>
      }
    >
      {name === EXAMPLE && <Tour />}
      <Contents />
      <Endpoint />
      <Onward />
    </Page>
  );
}
