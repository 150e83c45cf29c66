import { Page } from "../ui/Page";

export default function SourcesPage() {
  return <Page title="Sources">To be written.</Page>;
}
