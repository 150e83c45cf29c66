import { Page } from "../ui/Page";

export default function SchedulesPage() {
  return <Page title="Schedules">To be written.</Page>;
}
