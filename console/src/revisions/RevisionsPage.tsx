import { Page } from "../ui/Page";

export default function RevisionsPage() {
  return <Page title="Revisions">To be written.</Page>;
}
