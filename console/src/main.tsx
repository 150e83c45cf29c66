import "@fontsource-variable/inter";
import "./ui/theme.css";
import "./ui/base.css";

import { QueryClientProvider } from "@tanstack/react-query";
import { createRoot } from "react-dom/client";
import { createHashRouter } from "react-router";
import { RouterProvider } from "react-router/dom";
import { cache } from "./api/cache";
import { routes } from "./routes";
import { arrive } from "./session/arrival";
import { followTheme } from "./shell/ThemeButton";
import { Toasts } from "./ui/Toasts";

followTheme();

// The address after the # is never sent, so a query or a token in it reaches no log, and the gateway serves one page.
void arrive().then((stay) => {
  const root = document.getElementById("console");
  if (!stay || !root) return;
  createRoot(root).render(
    <QueryClientProvider client={cache}>
      <RouterProvider router={createHashRouter(routes)} />
      <Toasts />
    </QueryClientProvider>,
  );
});
