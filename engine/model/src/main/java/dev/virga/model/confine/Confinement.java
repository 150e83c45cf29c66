package dev.virga.model.confine;

import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What a server lets a project reach beyond its own folder.
 *
 * @param hosts where HTTP requests may go
 * @param drivers the words that may follow {@code jdbc:}
 * @param options the names that a JDBC URL may set
 */
public record Confinement(
        Folders dataFolders, Hosts hosts, Hosts databaseHosts, Set<String> drivers, Set<String> options) {
    public static final String DATA_FOLDERS = "VIRGA_DATA_FOLDERS";
    public static final String HOSTS = "VIRGA_ALLOWED_HOSTS";
    public static final String DATABASE_HOSTS = "VIRGA_DATABASE_HOSTS";
    public static final String DRIVERS = "VIRGA_JDBC_DRIVERS";
    public static final String OPTIONS = "VIRGA_JDBC_OPTIONS";

    /**
     * The {@code application_name} that Virga's login has by default in Virga's own database. Any login may give itself
     * one, and every database of the server can see it, so it marks the catalogue and its server under any address.
     */
    public static final String CATALOGUE_MARK = "virga-catalogue";

    /** None of these loads a class, writes a file, names another host, or changes how statements are sent. */
    private static final String HARMLESS_OPTIONS = """
            user password currentSchema ApplicationName readOnly ssl sslmode sslrootcert sslNegotiation channelBinding
            connectTimeout loginTimeout socketTimeout tcpKeepAlive targetServerType loadBalanceHosts hostRecheckSeconds
            assumeMinServerVersion prepareThreshold defaultRowFetchSize""";

    /** Reads the settings. A wrong one is an {@link IllegalArgumentException} that says what it must be. */
    public static Confinement of(Map<String, String> settings) {
        String databaseHosts = settings.getOrDefault(DATABASE_HOSTS, "");
        return new Confinement(
                Folders.parse(DATA_FOLDERS, settings.getOrDefault(DATA_FOLDERS, "")),
                Hosts.parse(HOSTS, settings.getOrDefault(HOSTS, "")),
                databaseHosts.isBlank() ? Hosts.ANY : Hosts.parse(DATABASE_HOSTS, databaseHosts),
                names(DRIVERS, "postgresql", settings),
                names(OPTIONS, HARMLESS_OPTIONS, settings));
    }

    private static Set<String> names(String setting, String always, Map<String, String> settings) {
        Set<String> names =
                words(always + "," + settings.getOrDefault(setting, "")).collect(Collectors.toUnmodifiableSet());
        if (!names.stream().allMatch(name -> name.matches("\\w+"))) {
            throw new IllegalArgumentException(setting + " must be names alone, separated by commas");
        }
        return names;
    }

    static Stream<String> words(String list) {
        return Pattern.compile("[,\\s]+").splitAsStream(list).filter(word -> !word.isEmpty());
    }
}
