import {
  autocompletion,
  type Completion,
  type CompletionContext,
  type CompletionResult,
  insertCompletionText,
} from "@codemirror/autocomplete";
import type { Extension } from "@codemirror/state";
import type { Vocabulary } from "../rdf/vocabulary";
import { bare, iriRef, missingPrefixes, nameOf, prefixesOf } from "./sparql";

const KEYWORDS =
  `SELECT,DISTINCT,WHERE,CONSTRUCT,DESCRIBE,ASK,PREFIX,BASE,FROM,FROM NAMED,OPTIONAL,UNION,MINUS,GRAPH,FILTER,
  BIND,AS,VALUES,UNDEF,EXISTS,NOT EXISTS,IN,NOT IN,GROUP BY,HAVING,ORDER BY,ASC,DESC,LIMIT,OFFSET,COUNT,SUM,MIN,MAX,AVG,
  SAMPLE,GROUP_CONCAT,BOUND,IF,COALESCE,STR,LANG,LANGMATCHES,DATATYPE,IRI,isIRI,isBlank,isLiteral,isNumeric,sameTerm,
  REGEX,REPLACE,CONTAINS,STRSTARTS,STRENDS,STRBEFORE,STRAFTER,STRLEN,SUBSTR,CONCAT,UCASE,LCASE,STRLANG,STRDT,
  ENCODE_FOR_URI,ABS,ROUND,CEIL,FLOOR,NOW,YEAR,MONTH,DAY,HOURS,MINUTES,SECONDS`
    .split(/,\s*/)
    .map((label) => ({ label, boost: -1 }));

const WORD = /(?:[?$]|[\p{L}:])[\p{L}\d_:-]*$/u;

export function completion(vocabulary: Vocabulary | undefined): Extension {
  return autocompletion({ override: [(context) => complete(context, vocabulary)], icons: false });
}

export function complete(
  { state, pos, explicit }: CompletionContext,
  vocabulary?: Vocabulary,
): CompletionResult | null {
  const text = state.doc.toString();
  const before = bare(text.slice(0, pos)).slice(-200);
  const word = WORD.exec(before)?.[0] ?? "";
  const lead = before.slice(0, before.length - word.length);
  const from = pos - word.length;
  const wantsClass = /(?:\sa|rdf:type) +$/.test(lead);
  const inOpenIri = /<[^\s>]+$/.test(lead);
  if (/["#@]$/.test(lead) || inOpenIri || (!word && !wantsClass && !explicit)) return null;

  const prefixes = prefixesOf(text, vocabulary?.prefixes);

  /** A name that brings its PREFIX line with it. */
  function named(label: string, detail: string, boost = 0): Completion {
    return {
      label,
      detail,
      boost,
      apply(view, _completion, start, end) {
        const insert = missingPrefixes(view.state.doc.toString(), label, vocabulary?.prefixes);
        view.dispatch(insertCompletionText(view.state, label, start, end), {
          changes: { from: 0, insert },
          sequential: true,
        });
      },
    };
  }

  function options(): Completion[] {
    if (/^[?$]/.test(word)) {
      const others = bare(text.slice(0, from) + text.slice(pos)).match(/[?$][\p{L}\d_]+/gu);
      return [...new Set(others)].map((label) => ({ label }));
    }
    const namespaces = Object.entries(prefixes);
    if (/\bprefix\s+$/i.test(lead)) return namespaces.map(([name, iri]) => ({ label: `${name}: ${iriRef(iri)}` }));
    const classes = vocabulary?.classes.map(({ iri }) => named(nameOf(iri, prefixes), "class")) ?? [];
    if (wantsClass) return classes;
    const properties = vocabulary?.properties.map(({ iri }) => named(nameOf(iri, prefixes), "property", 1)) ?? [];
    if (word.includes(":")) return [...properties, ...classes];
    return [...properties, ...KEYWORDS, ...namespaces.map(([name, iri]) => named(`${name}:`, iri, -2))];
  }

  // After a finished word, Enter should start a new line rather than pick a longer one.
  const found = options();
  const finished = word === "a" || found.some(({ label }) => label === word);
  return finished && !explicit ? null : { from, options: found };
}
