import { useQuery } from "@tanstack/react-query";
import { ArrowRight, FileCode, Play, SquareFunction } from "lucide-react";
import { api, body } from "../api/client";
import { Iri } from "../rdf/Term";
import { LinkButton } from "../ui/Button";
import { Panel } from "../ui/Page";
import styles from "./Overview.module.css";
import { at, useProject, useRole } from "./project";
import { answerAt } from "./questions";

const FUNCTION = "mountain";
const SPELLINGS = ["Mt. Fuji", "FUJISAN", "富士山"];

const ASCENTS = `PREFIX ex: <http://example.org/>
SELECT ?mountain ?height ?trailhead (COUNT(*) AS ?ascents)
WHERE {
  ?ascent ex:of ?mountain .
  ?mountain ex:height ?height .
  OPTIONAL { ?mountain ex:trailhead ?trailhead }
}
GROUP BY ?mountain ?height ?trailhead
ORDER BY DESC(?height)
`;

/** What there is to see in examples/mountains. It is left out once the project has become something else. */
export function Tour() {
  const { name, published } = useProject();
  const editor = useRole("editor");
  const { data: iri } = useQuery({
    queryKey: ["project", name, "tour", published],
    queryFn: () => iriOfSpellings(name),
  });
  if (!iri) return null;
  return (
    <Panel title="A short tour" flush>
      <ol className={styles.tour}>
        <li>
          <h3>Many names, one IRI</h3>
          <p>
            Each source spells a mountain as it pleases. The URI function <code>{FUNCTION}</code> ties the spellings
            together.
          </p>
          <div className={styles.spellings}>
            <span>{SPELLINGS.join("\n")}</span>
            <ArrowRight role="img" aria-label="give" />
            <Iri iri={iri} prefixes={{ dbr: "http://dbpedia.org/resource/" }} />
          </div>
          {editor && (
            <LinkButton icon={SquareFunction} to={at(name, "functions", FUNCTION)}>
              Try the function
            </LinkButton>
          )}
        </li>
        <li>
          <h3>One question, three sources</h3>
          <p>
            How often has the club climbed each mountain? The heights are in one database, the ascents in another, and
            the trailheads in a CSV file. Virga joins them as you ask.
          </p>
          <LinkButton icon={Play} to={answerAt(name, ASCENTS)}>
            Run the query
          </LinkButton>
        </li>
        <li>
          <h3>A few rules</h3>
          <p>The mapping says which triples each row gives. One rule makes a mountain of each peak in the atlas:</p>
          <pre>{"ex:Mountain(mountain(?name))\n  :- atlas.peaks(name: ?name) ."}</pre>
          {editor && (
            <LinkButton icon={FileCode} to={at(name, "mappings")}>
              Open the mapping
            </LinkButton>
          )}
        </li>
      </ol>
    </Panel>
  );
}

/** Null unless the published function gives them all the same one. */
async function iriOfSpellings(project: string): Promise<string | null> {
  const functions = await body(api.GET("/api/v1/projects/{project}/functions", { params: { path: { project } } }));
  if (!functions.some(({ name }) => name === FUNCTION)) return null;
  const { results = [] } = await body(
    api.POST("/api/v1/projects/{project}/functions/{function}/forward", {
      params: { path: { project, function: FUNCTION } },
      body: { arguments: SPELLINGS.map((spelling) => [spelling]) },
    }),
  );
  const iri = results[0]?.iri ?? null;
  return results.every((result) => result.iri === iri) ? iri : null;
}
