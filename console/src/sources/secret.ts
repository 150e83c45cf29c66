import type { Entry, Settings } from "../draft/settings";
import { type Connection, connectionOf, urlOf } from "./connection";
import { freeName } from "./names";

/**
 * The secret that a source's password may replace: the one that it names, unless anything else depends on that. The
 * same source at another address or with another user is something else, as its old password is still needed there.
 *
 * @param versions the settings of the draft, and those that are published
 */
export function ownSecret(source: string, connection: Connection, versions: Settings[]): string | undefined {
  const secret = /^\$\{(\w+)\}$/.exec(connection.reference ?? "")?.[1];
  const isSame = ([name, entry]: [string, Entry]) => {
    const other = connectionOf(entry);
    return name === source && placeKey(other) === placeKey(connection) && other.user === connection.user;
  };
  const others = versions.map((settings) => ({
    ...settings,
    sources: Object.entries(settings.sources).filter((entry) => !isSame(entry)),
  }));
  return secret === undefined || mentions(others, secret) ? undefined : secret;
}

/** A name that the project neither has nor waits for. */
export function newSecret(source: string, stored: string[], versions: Settings[]): string {
  const word = (source.toUpperCase().match(/[A-Z][A-Z\d]*/g) ?? ["DATABASE"]).join("_").slice(0, 100);
  return freeName(`${word}_PASSWORD`, (name) => stored.includes(name) || mentions(versions, name));
}

export function mentions(settings: unknown, secret: string): boolean {
  return JSON.stringify(settings).includes(`\${${secret}}`);
}

function placeKey(connection: Connection): string {
  return urlOf({ ...connection, options: [] });
}
