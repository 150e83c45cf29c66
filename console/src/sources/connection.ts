import type { Entry } from "../draft/settings";

/** A database as its form has it. Any part may hold a `${NAME}`. */
export interface Connection {
  /** A URL that cannot be taken apart, such as `${ATLAS_URL}`. It stands for the next four. */
  whole?: string;
  host: string;
  port: string;
  database: string;
  /** The URL's parameters other than the login, as they are written. */
  options: string[];
  user: string;
  /** A password to store as a secret. */
  password: string;
  /** How the project file names the password that it has already. */
  reference?: string;
}

export const BLANK: Connection = { host: "", port: "5432", database: "", options: [], user: "", password: "" };

const URL_PARTS = /^(jdbc:)?postgres(?:ql)?:\/\/(?:([^:/?]*)(?::([^/?]*))?@)?([^/?@]+)(?:\/([^?]*))?(?:\?(.*))?$/i;
const HOST_AND_PORT = /^(\[[^\]]+\]|[^:,]+)(?::(\d*|\$\{\w+\}))?$/;
const VARIABLE = /(\$\{\w+\})/;

/** The options that libpq spells in another way than the JDBC driver. */
const JDBC_NAMES = new Map([
  ["application_name", "ApplicationName"],
  ["channel_binding", "channelBinding"],
  ["connect_timeout", "connectTimeout"],
  ["sslnegotiation", "sslNegotiation"],
]);

/** The connection with what a JDBC or `postgres://` URL says. Undefined if the text is neither, nor a variable. */
export function withUrl(connection: Connection, text: string): Connection | undefined {
  const url = text.trim();
  const [, jdbc, user, password, hosts = "", database = "", query = ""] = URL_PARTS.exec(url) ?? [];
  const [, host, port = ""] = HOST_AND_PORT.exec(hosts) ?? [undefined, hosts.includes(",") ? hosts : undefined];
  if (host === undefined) return url.startsWith("${") ? { ...connection, whole: url } : undefined;

  const plain = (part: string) => decode(jdbc ? part.replaceAll("+", " ") : part);
  const login = new Map(Object.entries({ user: user && decode(user), password: password && decode(password) }));
  const options = [];
  for (const option of query.split("&").filter(Boolean)) {
    const [key = ""] = option.split("=");
    if (login.has(key)) login.set(key, plain(option.slice(key.length + 1)));
    else options.push((JDBC_NAMES.get(key) ?? key) + option.slice(key.length));
  }
  const address = { whole: undefined, host, port, database: plain(database), options };
  return withPassword({ ...connection, ...address, user: login.get("user") ?? connection.user }, login.get("password"));
}

/** The JDBC URL, which never has the login. */
export function urlOf({ whole, host, port, database, options }: Connection): string {
  if (whole !== undefined) return whole;
  const name = host.trim();
  const address = /^[\da-f]*:[\da-f]*:[\da-f:.]*$/i.test(name) ? `[${name}]` : name;
  const suffix = port.trim() && !/,|:\d+$/.test(address) ? `:${port.trim()}` : "";
  const path = database.split(VARIABLE).map((part, index) => (index % 2 ? part : encodeURIComponent(part)));
  return `jdbc:postgresql://${address}${suffix}/${path.join("")}${options.length > 0 ? "?" : ""}${options.join("&")}`;
}

export function connectionOf(entry: Entry): Connection {
  const url = textOf(entry.url);
  const own = withPassword({ ...BLANK, user: textOf(entry.user) }, textOf(entry.password));
  const found = withUrl(own, url) ?? { ...own, whole: url };
  // The entry's own keys outrank those of its URL.
  return withPassword({ ...found, user: own.user || found.user }, textOf(entry.password));
}

/** Where it leads, in short. */
export function placeOf({ whole, host, port, database }: Connection): string {
  return whole?.replace(/\?.*/, "") ?? `${host}${port && `:${port}`}/${database}`;
}

/** Whether the URL would put a password, such as `sslpassword`, into the project file. */
export function showsPassword(connection: Connection): boolean {
  return /password=(?!\$\{)/i.test(urlOf(connection));
}

/** The value of a key that YAML may have read as a number. */
export function textOf(value: unknown): string {
  return typeof value === "string" || typeof value === "number" ? String(value) : "";
}

function withPassword(connection: Connection, written: string | undefined): Connection {
  if (!written) return connection;
  return VARIABLE.test(written)
    ? { ...connection, password: "", reference: written }
    : { ...connection, password: written };
}

/** People paste passwords with a bare `%` too. */
function decode(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}
