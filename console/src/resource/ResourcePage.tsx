import { Copy, ExternalLink, Search } from "lucide-react";
import { type ReactNode, useState } from "react";
import { Link, useSearchParams } from "react-router";
import { useProject } from "../projects/project";
import { answerAt } from "../projects/questions";
import { Unpublished } from "../query/Unpublished";
import { Iri, Term } from "../rdf/Term";
import { abbreviate, isWebAddress, type Prefixes } from "../rdf/terms";
import { useVocabulary } from "../rdf/vocabulary";
import { Button, LinkButton } from "../ui/Button";
import { copy } from "../ui/copy";
import { Field, Form } from "../ui/Form";
import { Notice, ProblemNotice } from "../ui/Notice";
import { Page, Panel } from "../ui/Page";
import { Loaded } from "../ui/States";
import { type Fact, MOST_FACTS, queriesAbout, useFacts } from "./facts";
import styles from "./ResourcePage.module.css";

const SHOWN_AT_FIRST = 10;

export default function ResourcePage() {
  const { published } = useProject();
  const iri = useSearchParams()[0].get("iri") ?? "";
  if (published && /^[a-z][a-z\d+.-]*:/i.test(iri)) return <Resource key={iri} iri={iri} />;
  return <Page title="Resource">{published ? <LookUp key={iri} tried={iri} /> : <Unpublished />}</Page>;
}

function LookUp({ tried }: { tried: string }) {
  const [, setParams] = useSearchParams();
  const [iri, setIri] = useState(tried);
  return (
    <Panel>
      <Form onSubmit={() => setParams({ iri: iri.trim() })}>
        {tried && <Notice tone="warning">That is not a whole IRI. One starts with a scheme, such as https:.</Notice>}
        <Field label="IRI">
          <input required value={iri} onChange={(event) => setIri(event.target.value)} />
        </Field>
        <div className="row">
          <Button type="submit" tone="primary" icon={Search}>
            Look up
          </Button>
        </div>
      </Form>
    </Panel>
  );
}

function Resource({ iri }: { iri: string }) {
  const { name } = useProject();
  const vocabulary = useVocabulary().data;
  const prefixes = vocabulary?.prefixes;
  const queries = queriesAbout(iri);
  const types = useFacts(queries.types);
  const classes = [
    ...new Set(types.data?.facts.filter(({ value }) => value.type === "uri").map(({ value }) => value.value)),
  ];
  const title = abbreviate(iri, prefixes);
  const actions = (
    <>
      <Button icon={Copy} onClick={() => void copy(iri)}>
        Copy IRI
      </Button>
      {isWebAddress(iri) && (
        <LinkButton icon={ExternalLink} to={iri} target="_blank" rel="noreferrer">
          Open
        </LinkButton>
      )}
    </>
  );
  return (
    <Page title={title} summary={title !== iri && <code>{iri}</code>} actions={actions}>
      <ProblemNotice error={types.error} />
      {classes.length > 0 && (
        <ul className={`row ${styles.types}`} aria-label="Types">
          {classes.map((type) => (
            <li key={type}>
              <Iri iri={type} prefixes={prefixes} />
            </li>
          ))}
        </ul>
      )}
      {vocabulary?.properties.some((property) => property.iri === iri) && (
        <Notice>
          This is a property. <Link to={answerAt(name, queries.uses)}>Show where it is used</Link>
        </Notice>
      )}
      <Facts title="Properties" query={queries.outgoing} prefixes={prefixes}>
        The graph says nothing about this resource.
      </Facts>
      <Facts title="What points here" query={queries.incoming} prefixes={prefixes}>
        Nothing points to this resource.
      </Facts>
    </Page>
  );
}

/** Its children say that there are none. */
function Facts({
  title,
  query,
  prefixes,
  children,
}: {
  title: string;
  query: string;
  prefixes?: Prefixes;
  children: ReactNode;
}) {
  const { name } = useProject();
  return (
    <Panel title={title} flush>
      <Loaded query={useFacts(query)}>
        {({ facts, more }) => (
          <>
            {facts.length === 0 ? (
              <p className={styles.remark}>{children}</p>
            ) : (
              <dl className={styles.facts}>
                {[...Map.groupBy(facts, ({ property }) => property.value)]
                  .sort(([one], [other]) => one.localeCompare(other))
                  .map(([property, own]) => (
                    <Values key={property} property={property} facts={own} prefixes={prefixes} />
                  ))}
              </dl>
            )}
            {more && (
              <p className={styles.remark}>
                Only the first {MOST_FACTS} are shown. <Link to={answerAt(name, query)}>Query them all</Link>
              </p>
            )}
          </>
        )}
      </Loaded>
    </Panel>
  );
}

function Values({ property, facts, prefixes }: { property: string; facts: Fact[]; prefixes?: Prefixes }) {
  const [all, setAll] = useState(false);
  return (
    <div>
      <dt>
        <Iri iri={property} prefixes={prefixes} />
      </dt>
      {(all ? facts : facts.slice(0, SHOWN_AT_FIRST)).map(({ value, graph }, index) => (
        <dd key={index}>
          <Term term={value} prefixes={prefixes} />
          {graph && (
            <span className={styles.graph}>
              {" in "}
              <Term term={graph} prefixes={prefixes} plain />
            </span>
          )}
        </dd>
      ))}
      {facts.length > SHOWN_AT_FIRST && (
        <dd>
          <Button onClick={() => setAll(!all)}>
            {all ? "Show fewer" : `Show ${facts.length - SHOWN_AT_FIRST} more`}
          </Button>
        </dd>
      )}
    </div>
  );
}
