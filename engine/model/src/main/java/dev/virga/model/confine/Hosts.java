package dev.virga.model.confine;

import java.net.URI;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The hosts that may be reached. Names are compared as they are written, and never looked up. */
public final class Hosts {
    private static final int ANY_PORT = 0;
    private static final int LAST_PORT = 65_535;
    private static final Pattern ENTRY =
            Pattern.compile("((?:\\*\\.)?[\\w-][\\w.-]*|\\[[\\p{XDigit}:.]+])(?::([1-9]\\d{0,4}))?");

    public static final Hosts ANY = new Hosts(List.of(new Entry("*", ANY_PORT)));

    private final List<Entry> entries;

    private record Entry(String host, int port) {
        boolean admits(String name, int wanted) {
            return (port == ANY_PORT || port == wanted)
                    && (host.startsWith("*") ? name.endsWith(host.substring(1)) : name.equals(host));
        }
    }

    private Hosts(List<Entry> entries) {
        this.entries = entries;
    }

    static Hosts parse(String setting, String list) {
        return new Hosts(
                Confinement.words(list).map(word -> entry(setting, word)).toList());
    }

    private static Entry entry(String setting, String word) {
        Matcher entry = ENTRY.matcher(word);
        if (entry.matches()) {
            int port = entry.group(2) == null ? ANY_PORT : Integer.parseInt(entry.group(2));
            if (port <= LAST_PORT) {
                return new Entry(plain(entry.group(1)), port);
            }
        }
        throw new IllegalArgumentException(setting + " must be hosts separated by commas, each such as example.org,"
                + " example.org:8443, *.example.org or [::1], with no scheme, login or path");
    }

    public boolean allows(String host, int port) {
        return entries.stream().anyMatch(entry -> entry.admits(plain(host), port));
    }

    /** The gate of all outgoing HTTP. It must be asked before each request, and so at each redirect. */
    public boolean allows(URI url) {
        return url.getHost() != null
                && String.valueOf(url.getScheme()).matches("(?i)https?")
                && allows(url.getHost(), port(url));
    }

    /** As an entry that would allow it. */
    public static String hostAndPort(URI url) {
        return url.getHost() + ":" + port(url);
    }

    private static int port(URI url) {
        int usual = "https".equalsIgnoreCase(url.getScheme()) ? 443 : 80;
        return url.getPort() < 0 ? usual : url.getPort();
    }

    private static String plain(String host) {
        return host.toLowerCase(Locale.ROOT).replaceFirst("\\.$", "");
    }
}
