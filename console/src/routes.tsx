import { lazy } from "react";
import type { RouteObject } from "react-router";
import { SignedIn } from "./session/SignedIn";
import { SignInByLink } from "./session/SignInByLink";
import { Crash, InProject, Needs, NotFound, Shell } from "./shell/Shell";

/** A screen whose code is fetched when it is first shown. */
function screen(load: Parameters<typeof lazy>[0]) {
  return { Component: lazy(load) };
}

const drafting: RouteObject[] = [
  { path: "sources/:source?", ...screen(() => import("./sources/SourcesPage")) },
  { path: "mappings", ...screen(() => import("./mappings/MappingsPage")) },
  { path: "functions/:name?", ...screen(() => import("./functions/FunctionsPage")) },
  { path: "revisions/:revision?", ...screen(() => import("./revisions/RevisionsPage")) },
];

const editing: RouteObject[] = [
  { ...screen(() => import("./draft/Drafting")), children: drafting },
  { path: "functions/:name/links", ...screen(() => import("./links/LinksPage")) },
  { path: "schedules", ...screen(() => import("./jobs/SchedulesPage")) },
  { path: "settings", ...screen(() => import("./projects/SettingsPage")) },
];

const project: RouteObject[] = [
  { index: true, ...screen(() => import("./projects/OverviewPage")) },
  { path: "model", ...screen(() => import("./model/ModelPage")) },
  { path: "query", ...screen(() => import("./query/QueryPage")) },
  { path: "resource", ...screen(() => import("./resource/ResourcePage")) },
  { path: "jobs", ...screen(() => import("./jobs/JobsPage")) },
  { path: "jobs/:job", ...screen(() => import("./jobs/JobPage")) },
  { element: <Needs role="editor" />, children: editing },
];

const admin: RouteObject[] = [
  { path: "users", ...screen(() => import("./admin/UsersPage")) },
  { path: "tokens", ...screen(() => import("./admin/TokensPage")) },
  { path: "audit", ...screen(() => import("./admin/AuditPage")) },
];

const screens: RouteObject[] = [
  { index: true, ...screen(() => import("./projects/ProjectsPage")) },
  { path: "projects/:project", Component: InProject, children: project },
  { path: "admin", element: <Needs role="admin" />, children: admin },
  { path: "*", element: <NotFound /> },
];

export const routes: RouteObject[] = [
  { path: "sign-in", Component: SignInByLink },
  {
    Component: SignedIn,
    ErrorBoundary: Crash,
    children: [{ Component: Shell, children: [{ ErrorBoundary: Crash, children: screens }] }],
  },
];
