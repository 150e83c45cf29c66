import { Page } from "../ui/Page";

export default function LinksPage() {
  return <Page title="Links">To be written.</Page>;
}
