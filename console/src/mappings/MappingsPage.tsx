import { Page } from "../ui/Page";

export default function MappingsPage() {
  return <Page title="Mappings">To be written.</Page>;
}
