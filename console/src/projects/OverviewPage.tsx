import { Page } from "../ui/Page";

export default function OverviewPage() {
  return <Page title="Overview">To be written.</Page>;
}
