import type { RdfTerm } from "../rdf/terms";

/** The terms of one solution or triple; undefined where a variable is unbound. */
export type Row = (RdfTerm | undefined)[];

export const MOST_ROWS = 200_000;
const MOST_CHARACTERS = 100_000_000;

const TRIPLE = ["subject", "predicate", "object"];

/** An answer in TSV or N-Triples, as far as it has arrived. It stays text, and only rows that are shown are parsed. */
export class Answer {
  columns: string[] | undefined;
  /** Whether more came than is held. */
  overflowed = false;
  private readonly lines: string[] = [];
  private rest = "";
  private characters = 0;

  constructor(readonly triples: boolean) {
    if (triples) this.columns = TRIPLE;
  }

  get size(): number {
    return this.lines.length;
  }

  /** Whether the text so far ends where a line does. */
  get whole(): boolean {
    return this.rest === "" && this.columns !== undefined;
  }

  /** The answer to ASK. A literal of SELECT would be in quotes. */
  get verdict(): boolean | undefined {
    return this.lines[0] === "true" || this.lines[0] === "false" ? this.lines[0] === "true" : undefined;
  }

  add(chunk: string): void {
    this.characters += chunk.length;
    const lines = chunk.split("\n");
    lines[0] = this.rest + lines[0];
    this.rest = lines.pop() ?? "";
    for (const line of lines) {
      if (!this.columns) this.columns = line ? line.split("\t").map((variable) => variable.slice(1)) : [];
      else if (this.size < MOST_ROWS) this.lines.push(line);
      else this.overflowed = true;
    }
    if (this.characters > MOST_CHARACTERS) this.overflowed = true;
  }

  row(index: number): Row {
    const line = this.lines[index] ?? "";
    const texts = this.triples ? (/^([^ ]+) ([^ ]+) (.*) \.$/s.exec(line)?.slice(1) ?? []) : line.split("\t");
    return texts.map(term);
  }

  first(count: number): Row[] {
    return Array.from({ length: Math.min(count, this.size) }, (_, index) => this.row(index));
  }
}

function term(text: string): RdfTerm | undefined {
  if (text === "") return undefined;
  if (text.startsWith("<")) return { type: "uri", value: decode(text.slice(1, -1)) };
  if (text.startsWith("_:")) return { type: "bnode", value: text.slice(2) };
  const end = text.lastIndexOf('"');
  const literal: RdfTerm = { type: "literal", value: decode(text.slice(1, end)) };
  if (text[end + 1] === "@") literal["xml:lang"] = text.slice(end + 2);
  if (text[end + 1] === "^") literal.datatype = decode(text.slice(end + 4, -1));
  return literal;
}

const ESCAPES: Record<string, string> = { t: "\t", b: "\b", n: "\n", r: "\r", f: "\f" };

function decode(text: string): string {
  return text.replace(/\\(u\w{4}|U\w{8}|.)/g, (_, code: string) =>
    code.length > 1 ? String.fromCodePoint(parseInt(code.slice(1), 16)) : (ESCAPES[code] ?? code),
  );
}
