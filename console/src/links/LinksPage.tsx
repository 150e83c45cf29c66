import { useQueries, useQuery } from "@tanstack/react-query";
import { Link2Off, Search } from "lucide-react";
import { useState } from "react";
import { Link, useLocation, useParams, useSearchParams } from "react-router";
import { at, useProject } from "../projects/project";
import { Button, LinkButton } from "../ui/Button";
import { Form } from "../ui/Form";
import { Badge } from "../ui/Notice";
import { Page } from "../ui/Page";
import { Empty, Loaded } from "../ui/States";
import { Tabs } from "../ui/Tabs";
import { countQuery, linkersQuery } from "./ledger";
import { CheckButton, LedgerActions } from "./LedgerActions";
import { type LinkState, STATE_NAMES } from "./link";
import styles from "./Links.module.css";
import { useReview } from "./review";
import { Reviewing } from "./Reviewing";
import { Unsaved } from "./Unsaved";

const STATES = Object.keys(STATE_NAMES) as LinkState[];

export default function LinksPage() {
  const { name = "" } = useParams();
  const project = useProject();
  const back = <LinkButton to={at(project.name, "functions")}>Show the functions</LinkButton>;
  return (
    <Loaded query={useQuery(linkersQuery(project))}>
      {(linkers) =>
        linkers.includes(name) ? (
          <Links key={name} linker={name} />
        ) : (
          <Page title="Links">
            <Empty icon={Link2Off} title="No links to review" action={back}>
              No linker called “{name}” is published. Only a published linker has links.
            </Empty>
          </Page>
        )
      }
    </Loaded>
  );
}

function Links({ linker }: { linker: string }) {
  const project = useProject().name;
  const review = useReview(linker);
  const [search] = useSearchParams();
  const location = useLocation();
  const [round, setRound] = useState(0);
  const counts = useQueries({ queries: STATES.map((state) => countQuery(project, linker, state)) }).map(
    (query) => query.data,
  );
  const total = counts.reduce((sum, each) => (sum === undefined || each === undefined ? undefined : sum + each), 0);
  const reviewed = (total ?? 0) - (counts[0] ?? 0);

  const value = search.get("value") ?? undefined;
  const all = value !== undefined || search.get("state") === "all";
  const state = all ? undefined : (STATES.find((each) => each === search.get("state")) ?? "automatic");
  const offset = value === undefined && /^\d{1,9}$/.test(search.get("from") ?? "") ? Number(search.get("from")) : 0;
  const reload = () => {
    review.recount();
    setRound((last) => last + 1);
  };

  const tabs = [...STATES, undefined].map((each, index) => ({
    to: `?state=${each ?? "all"}`,
    label: each ? STATE_NAMES[each] : "All",
    current: each === state && value === undefined,
    note: <Badge>{(each ? counts[index] : total)?.toLocaleString("en") ?? "…"}</Badge>,
  }));
  const summary = (
    <>
      What <Link to={at(project, "functions", linker)}>{linker}</Link> made of each value, the least certain first.
    </>
  );
  return (
    <Page title="Review links" summary={summary} actions={<LedgerActions {...{ review, total, reload }} />}>
      {total === 0 ? (
        <Empty icon={Link2Off} title="No links yet" action={<CheckButton review={review} total={0} reload={reload} />}>
          A link is made when a query or a check first passes a value to the linker. None has yet, or the links have
          been forgotten.
        </Empty>
      ) : (
        <>
          <div className={styles.filters}>
            <Tabs label="States" choices={tabs} />
            <Find key={value} value={value} />
          </div>
          <div className={styles.progress}>
            <progress aria-label="Reviewed" value={total ? reviewed : 0} max={total ?? 1} />
            {total && `${reviewed.toLocaleString("en")} of ${total.toLocaleString("en")} reviewed`}
          </div>
          <Unsaved outbox={review.outbox} reload={reload} />
          <Reviewing
            key={`${location.key} ${location.search} ${round}`}
            review={review}
            selection={{ state, offset, value: value === undefined ? undefined : [value] }}
            waiting={counts[0]}
          />
        </>
      )}
    </Page>
  );
}

function Find({ value = "" }: { value?: string }) {
  const [, setSearch] = useSearchParams();
  const [text, setText] = useState(value);
  return (
    <Form className="row" role="search" onSubmit={() => setSearch(text ? { value: text } : {})}>
      <input
        aria-label="Exact value"
        placeholder="Find an exact value"
        value={text}
        onChange={(event) => setText(event.target.value)}
      />
      <Button type="submit" icon={Search} label="Find" />
    </Form>
  );
}
