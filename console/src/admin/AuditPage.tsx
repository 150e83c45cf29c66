import { Page } from "../ui/Page";

export default function AuditPage() {
  return <Page title="Audit">To be written.</Page>;
}
