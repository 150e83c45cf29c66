import { Page } from "../ui/Page";

export default function QueryPage() {
  return <Page title="Query">To be written.</Page>;
}
