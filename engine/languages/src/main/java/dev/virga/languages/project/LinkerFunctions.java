package dev.virga.languages.project;

import dev.virga.model.FunctionDefinition.Linker;
import dev.virga.model.TextFile;
import java.math.BigDecimal;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the declarations of the functions that link entities. */
final class LinkerFunctions {
    private static final Duration DEFAULT_TIMEOUT = Duration.ofSeconds(20);
    private static final Pattern TIME = Pattern.compile("(\\d{1,6}(?:\\.\\d++)?|\\.\\d++) ?(ms|s)?");

    private LinkerFunctions() {}

    static FunctionKinds.Definer remote(Yaml function, Needs needs, BiFunction<URI, Duration, Linker.Method> service) {
        Setting url = needs.connection(function.get("url"));
        Optional<Setting> timeout = function.find("timeout").map(needs::value);
        return linker(
                function,
                needs,
                variables -> service.apply(
                        address(url, variables),
                        timeout.map(found -> timeout(found, variables)).orElse(DEFAULT_TIMEOUT)));
    }

    static FunctionKinds.Definer labels(Yaml function, Needs needs) {
        Deferred<TextFile> file = needs.data(function.get("file"));
        return linker(function, needs, variables -> new Linker.Labels(file.with(variables)));
    }

    private static FunctionKinds.Definer linker(Yaml function, Needs needs, Deferred<Linker.Method> deferred) {
        Optional<Setting> threshold = function.find("threshold").map(needs::value);
        List<Setting> types =
                function.itemsOf("types").stream().map(needs::value).toList();
        Optional<Setting> written = function.find("ledger").map(needs::value);
        Deferred<Path> ledger = needs.ledger(
                function.key(),
                variables -> written.map(found -> found.path(variables))
                        .orElseGet(() -> Path.of("links", function.key() + ".csv")));
        return (location, traits, variables) -> {
            Linker.Method method = deferred.with(variables);
            return new Linker(
                    location,
                    traits,
                    method,
                    threshold.stream()
                            .mapToDouble(found -> threshold(found, method, variables))
                            .findFirst(),
                    types.stream().map(type -> type.expand(variables)).toList(),
                    ledger.with(variables));
        };
    }

    private static double threshold(Setting setting, Linker.Method method, Map<String, String> variables) {
        double threshold;
        try {
            threshold = new BigDecimal(setting.expand(variables)).doubleValue();
        } catch (NumberFormatException e) {
            throw setting.error("'threshold' must be a number, such as 0.8");
        }
        // Each reconciliation service has a scale of its own.
        if (!(method instanceof Linker.Reconcile) && (threshold < 0 || threshold > 1)) {
            throw setting.error("'threshold' must be between 0 and 1");
        }
        return threshold;
    }

    private static Duration timeout(Setting setting, Map<String, String> variables) {
        Matcher time = TIME.matcher(setting.expand(variables));
        long millis = time.matches()
                ? Math.round(Double.parseDouble(time.group(1)) * ("ms".equals(time.group(2)) ? 1 : 1000))
                : 0;
        if (millis == 0) {
            throw setting.error("'timeout' must be a positive number of seconds, or a time such as 500ms or 30s");
        }
        return Duration.ofMillis(millis);
    }

    /** The error does not show the address, which may hold a key. */
    private static URI address(Setting url, Map<String, String> variables) {
        String problem = "'url' must be a valid http or https address with a host";
        try {
            URI address = new URI(url.expand(variables).strip());
            if (address.getHost() == null
                    || !String.valueOf(address.getScheme()).matches("(?i)https?")) {
                throw url.error(problem);
            }
            return address;
        } catch (URISyntaxException e) {
            throw url.error(problem);
        }
    }
}
