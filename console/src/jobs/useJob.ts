import { useQuery } from "@tanstack/react-query";
import { useEffect, useState } from "react";
import { cache } from "../api/cache";
import { api, body } from "../api/client";
import { Problem } from "../api/problem";
import { eventsOf } from "./events";
import { isActive, type Job, jobQuery, learn } from "./jobs";

const LONGEST_PAUSE = 8000;

/** A job, followed until it has ended. `interrupted` says that what is shown may be behind. */
export function useJob(project: string, id: string) {
  const query = useQuery(jobQuery(project, id));
  const [interrupted, setInterrupted] = useState(false);
  const following = query.data !== undefined && isActive(query.data) && !isRefusal(query.error);
  useEffect(() => {
    if (!following) return;
    const leaving = new AbortController();
    void follow(project, id, leaving.signal, setInterrupted);
    return () => leaving.abort();
  }, [project, id, following]);
  return { query, interrupted: following && interrupted };
}

/** Each stream starts with the job as it stands, so a new one misses nothing. */
async function follow(project: string, id: string, signal: AbortSignal, tell: (interrupted: boolean) => void) {
  const params = { path: { project, id } };
  for (let pause = 1000; !signal.aborted; pause = Math.min(2 * pause, LONGEST_PAUSE)) {
    try {
      const reply = api.GET("/api/v1/projects/{project}/jobs/{id}/events", { params, parseAs: "stream", signal });
      for await (const event of eventsOf((await body(reply)) ?? new ReadableStream())) {
        learn(project, JSON.parse(event) as Job);
        tell(false);
        pause = 1000;
      }
    } catch (error) {
      if (signal.aborted) return;
      tell(true);
      // The job's own request then shows the refusal, and is made again after a new sign-in.
      if (isRefusal(error)) await cache.invalidateQueries(jobQuery(project, id));
    }
    await new Promise((resolve) => setTimeout(resolve, pause));
  }
}

function isRefusal(error: unknown): boolean {
  return error instanceof Problem && [401, 403, 404].includes(error.status);
}
