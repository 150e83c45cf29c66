import { MutationCache, notifyManager, QueryClient } from "@tanstack/react-query";
import { notify } from "../ui/Toasts";
import { messageOf, Problem } from "./problem";

declare module "@tanstack/react-query" {
  interface Register {
    /** `inline` says that the screen shows this change's failure itself. */
    mutationMeta: { inline?: boolean };
  }
}

// So that code which has awaited an answer never runs ahead of the screens that show it.
notifyManager.setScheduler(queueMicrotask);

/** What the platform has answered. The keys of what belongs to a project start with `["project", name]`. */
export const cache = new QueryClient({
  defaultOptions: {
    queries: {
      networkMode: "always",
      refetchOnWindowFocus: false,
      retry: (failures, error) => failures < 1 && error instanceof Problem && [0, 429, 503].includes(error.status),
    },
    mutations: { networkMode: "always" },
  },
  mutationCache: new MutationCache({
    onError(error, _variables, _result, mutation) {
      if (!mutation.meta?.inline) notify(messageOf(error), "danger");
    },
  }),
});
