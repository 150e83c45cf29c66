import { useEffect, useEffectEvent, useRef, useState } from "react";
import { NavigationType, useLocation, useNavigationType, useSearchParams } from "react-router";
import { useKept, useProject } from "../projects/project";
import type { Prefixes } from "../rdf/terms";
import { Cell, useCell } from "../ui/cell";
import { notify } from "../ui/Toasts";
import { type PastQuery, remember } from "./history";
import { Run } from "./run";
import { withPrefixes } from "./sparql";

const LONGEST_IN_ADDRESS = 50_000;

/** The last run outlasts the screen, so that Back shows it again. Its owner is the text of one caller in one project. */
const last = new Cell<{ owner: object; run: Run } | undefined>(undefined);

/** The text of the editor, its run and its history, kept in step with the address. */
export function useWorkbench(starter: string, prefixes: Prefixes | undefined) {
  const { name: project } = useProject();
  const kept = useKept<string>("query");
  const history = useKept<PastQuery[]>("queries");
  const own = useCell(kept);
  /** The query of an address, which may be a stranger's. It is only shown, until it is edited or run. */
  const [offered, setOffered] = useState<string>();
  const text = offered ?? own ?? starter;
  const latest = useCell(last);
  const [params, setParams] = useSearchParams();
  /** Goes up whenever a query is run or loaded, as opposed to edited. It is 0 until the address has been read. */
  const [turn, setTurn] = useState(0);

  function address(query: string | undefined): void {
    const next = new URLSearchParams(params);
    next.delete("run");
    if (query === undefined || query.length > LONGEST_IN_ADDRESS) next.delete("query");
    else next.set("query", query);
    setParams(next, { replace: true, state: "echo" });
  }

  function edit(typed: string): void {
    if (offered !== undefined) load(offered);
    kept.set(typed);
    // Otherwise a reload would bring back the older text.
    if (params.has("query")) address(undefined);
  }

  function start(typed: string): void {
    if (offered !== undefined) load(typed);
    const query = withPrefixes(typed, prefixes);
    const run = new Run(project, query);
    last.get()?.run.cancel();
    last.set({ owner: kept, run });
    kept.set(query);
    address(query);
    setTurn((before) => before + 1);
    void run.ended.then(({ outcome = "failed", answer, millis }) =>
      history.set(remember(history.get(), query, { outcome, rows: answer?.size ?? 0, millis })),
    );
  }

  /** Puts a query in the editor. What was there goes to the history. */
  function load(query: string): void {
    setOffered(undefined);
    const typed = kept.get();
    if (typed === query) return;
    if (typed?.trim()) {
      if (!history.get()?.some((past) => past.query === typed)) notify("What you had typed is in the history.", "info");
      history.set(remember(history.get(), typed));
    }
    kept.set(query);
    if (last.get()?.run.query === query) return;
    last.get()?.run.cancel();
    last.set(undefined);
  }

  const location = useLocation();
  const navigation = useNavigationType();
  const addressed = useRef<string | null>(undefined);
  const arrive = useEffectEvent(() => {
    const query = params.get("query");
    const known = query === addressed.current;
    addressed.current = query;
    setTurn((before) => before || 1);
    if (navigation === NavigationType.Replace && location.state === "echo") return;
    // Only the console's own links push. A run can be costly, and a linker records what it is asked.
    if (query && params.has("run") && navigation === NavigationType.Push) {
      load(query);
      return start(query);
    }
    // Another view of the same query offers nothing. It may arrive after the next keys, and must not undo them.
    if (known && navigation === NavigationType.Push) return;
    const offer = query && query !== kept.get() ? query : undefined;
    setOffered(offer);
    if (offer !== offered) setTurn((before) => before + 1);
    if (params.has("run")) address(query ?? undefined);
  });
  useEffect(() => arrive(), [location]);
  useEffect(() => () => last.get()?.run.cancel(), []);

  return {
    text,
    turn,
    offered: offered !== undefined,
    run: latest?.owner === kept && offered === undefined ? latest.run : undefined,
    history,
    edit,
    start: () => void (text.trim() && start(text)),
    recall: (query: string) => {
      load(query);
      address(query);
      setTurn((before) => before + 1);
    },
  };
}
