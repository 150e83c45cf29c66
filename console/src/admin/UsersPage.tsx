import { Page } from "../ui/Page";

export default function UsersPage() {
  return <Page title="Users">To be written.</Page>;
}
