package dev.virga.languages.rml.source;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.virga.error.VirgaException;
import dev.virga.languages.rml.graph.MappingGraph;
import dev.virga.languages.rml.graph.Resource;
import dev.virga.languages.rml.graph.Value;
import dev.virga.languages.syntax.Messages;
import dev.virga.model.Target;
import dev.virga.model.Target.Packing;
import dev.virga.model.Target.Syntax;
import java.nio.charset.Charset;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;

/** The logical targets of a document. */
public final class Targets {
    private static final Set<String> TERM_MAPS = Set.of("subjectMap", "predicateMap", "objectMap", "graphMap");

    private final Map<Node, Target> read = new LinkedHashMap<>();
    private final Path mappingFolder;

    public Targets(Path mappingFolder) {
        this.mappingFolder = mappingFolder;
    }

    /** The names of the targets of some term maps, and of their language and datatype maps. Shortcuts have none. */
    public Set<String> of(Stream<Value> termMaps) {
        return termMaps.filter(map -> TERM_MAPS.stream().anyMatch(map::is))
                .flatMap(
                        map -> Stream.concat(Stream.of(map), map.resource().all("languageMap", "datatypeMap").stream()))
                .flatMap(map -> map.resource().all("logicalTarget").stream())
                .map(target -> read.computeIfAbsent(target.node(), unseen -> read(target))
                        .name())
                .collect(Collectors.toUnmodifiableSet());
    }

    /** Those that have been asked for. */
    public List<Target> all() {
        return List.copyOf(read.values());
    }

    private Target read(Value value) {
        try {
            return file(value.resource());
        } catch (VirgaException reason) {
            value.graph().passOver(value);
            return new Target.Refused(value.location() + " " + value.shown(), reason);
        }
    }

    private Target file(Resource logical) {
        if (logical.has("ldes", "ldesBaseIRI", "ldesGenerateImmutableIRI")) {
            throw logical.error(Messages.unsupported("an event stream as a target"));
        }
        Value access = logical.exactlyOne("target");
        return new Target.File(
                access.location(),
                path(access),
                setting(logical, access, "serialization").map(Targets::syntax).orElse(Syntax.NQUADS),
                setting(logical, access, "compression")
                        .map(packing -> choice(packing, "compression", Packing.values()))
                        .orElse(Packing.NONE),
                setting(logical, access, "encoding").map(Targets::encoding).orElse(UTF_8));
    }

    /** The versions of RML-IO differ in which of the two has it. */
    private static Optional<Value> setting(Resource logical, Value access, String property) {
        return logical.atMostOne(property)
                .or(() -> access.isDescribed() ? access.resource().atMostOne(property) : Optional.empty());
    }

    private Path path(Value access) {
        try {
            if (!access.isDescribed() && !access.node().isBlank()) {
                return local(access);
            }
            Resource described = access.resource();
            Value given = described
                    .atMostOne("dcat:distribution")
                    .map(Value::resource)
                    .orElse(described)
                    .atMostOne("path", "void:dataDump", "dcat:dataDump", "dcat:downloadURL", "dcat:accessURL")
                    .orElseThrow(() -> unsupported(access));
            return described
                    .atMostOne("root")
                    .map(this::root)
                    .orElse(Path.of(""))
                    .resolve(local(given));
        } catch (InvalidPathException e) {
            throw access.error("the target's path is not valid: " + e.getReason());
        }
    }

    private Path root(Value root) {
        return switch (root.keyword()) {
            case "MappingDirectory" -> mappingFolder;
            case "CurrentWorkingDirectory" -> Path.of("");
            default -> Path.of(LocalFiles.folder(root));
        };
    }

    private static Path local(Value value) {
        // YARRRML's translators write a relative path as file://data/out.nq.
        String written = value.node().isURI() ? value.node().getURI() : value.string();
        if (written.matches("file://(?!localhost/)[^/].*")) {
            return Path.of(written.substring("file://".length()));
        }
        if (written.matches("(?i)(?!file:|relative:)[a-z][a-z0-9+.-]+://.*")
                && value.graph().asWritten(written).equals(written)) {
            throw value.error(Messages.unsupported("the remote target <" + Messages.address(written) + ">"));
        }
        return Path.of(LocalFiles.path(value));
    }

    private static VirgaException unsupported(Value access) {
        String kinds = LocalFiles.kinds(access, "Target");
        return access.error(
                kinds.isEmpty() || kinds.contains("FilePath")
                        ? "the target names no file; give it an rml:path"
                        : Messages.unsupported("a target of the type " + kinds));
    }

    private static Syntax syntax(Value value) {
        return Set.of("N3", "TTL").contains(word(value))
                ? Syntax.TURTLE
                : choice(value, "serialization", Syntax.values());
    }

    private static Charset encoding(Value value) {
        return switch (word(value)) {
            case "UTF8" -> UTF_8;
            case "UTF16" -> UTF_16;
            default ->
                throw value.error(Messages.unsupported("the encoding " + value.shown()) + "; choose UTF-8 or UTF-16");
        };
    }

    private static <E extends Enum<E>> E choice(Value value, String kind, E[] choices) {
        String names = Stream.of(choices).map(Enum::name).collect(Collectors.joining(", "));
        return Stream.of(choices)
                .filter(choice -> choice.name().equals(word(value)))
                .findFirst()
                .orElseThrow(() -> value.error(Messages.unsupported("the " + kind + " " + value.shown())
                        + "; choose one of " + names.toLowerCase(Locale.ROOT)));
    }

    /** What {@code formats:N-Quads} and YARRRML's {@code nquads} have in common. */
    private static String word(Value value) {
        String name = value.node().isURI() ? MappingGraph.shortName(value.node().getURI()) : value.string();
        return name.replaceAll("[-_./]", "").toUpperCase(Locale.ROOT);
    }
}
