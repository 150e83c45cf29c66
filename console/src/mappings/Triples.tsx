import { Braces } from "lucide-react";
import { Term } from "../rdf/Term";
import { Empty } from "../ui/States";
import styles from "./Mappings.module.css";
import type { Preview } from "./preview";

const TYPE = "http://www.w3.org/1999/02/22-rdf-syntax-ns#type";

/** The triples of a preview, as a record for each subject. */
export function Triples({ preview: { quads, more, vocabulary } }: { preview: Preview }) {
  if (quads.length === 0) {
    return (
      <Empty icon={Braces} title="No triples">
        They appear here as you write rules, from the first rows of your sources.
      </Empty>
    );
  }
  const look = { prefixes: vocabulary?.prefixes, plain: true };
  const subjects = Map.groupBy(quads, ({ subject }) => subject.type + subject.value);
  return (
    <div className={styles.triples} role="group" aria-label="Triples" tabIndex={0}>
      {[...subjects].map(([key, own]) => (
        <article key={key}>
          <h2>{own[0] && <Term term={own[0].subject} {...look} />}</h2>
          <dl>
            {own.map(({ predicate, object, graph }, index) => (
              <div key={index}>
                <dt>
                  {predicate.value === TYPE ? <span className="mono">a</span> : <Term term={predicate} {...look} />}
                </dt>
                <dd>
                  <Term term={object} {...look} />
                  {graph && (
                    <span className="muted">
                      {" in "}
                      <Term term={graph} {...look} />
                    </span>
                  )}
                </dd>
              </div>
            ))}
          </dl>
        </article>
      ))}
      {more && <p className="muted">These are a few triples of each rule. The graph has more.</p>}
    </div>
  );
}
