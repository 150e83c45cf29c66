import { Page } from "../ui/Page";

export default function ResourcePage() {
  return <Page title="Resource">To be written.</Page>;
}
