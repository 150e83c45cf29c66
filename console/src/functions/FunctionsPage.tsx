import { Page } from "../ui/Page";

export default function FunctionsPage() {
  return <Page title="Functions">To be written.</Page>;
}
