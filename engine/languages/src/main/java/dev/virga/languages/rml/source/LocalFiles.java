package dev.virga.languages.rml.source;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.virga.error.VirgaException;
import dev.virga.languages.rml.graph.Resource;
import dev.virga.languages.rml.graph.Value;
import dev.virga.languages.syntax.Messages;
import dev.virga.languages.syntax.Surroundings;
import dev.virga.model.TextFile;
import java.net.URLDecoder;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Finds the file that a source names. Nothing is ever fetched. */
record LocalFiles(Surroundings surroundings) {
    private static final Pattern REMOTE = Pattern.compile("(?i)[a-z][a-z0-9+.-]+://");
    private static final Pattern FILE_SCHEME = Pattern.compile("(?i)^file:(?://(?:localhost)?(?=/))?");

    TextFile find(Value source) {
        if (source.node().isLiteral() || (source.node().isURI() && !source.isDescribed())) {
            return surroundings.find(path(source), source.location());
        }
        Resource described = source.resource();
        Optional<Value> distribution = described.atMostOne("dcat:distribution");
        Value given = distribution
                .map(Value::resource)
                .orElse(described)
                .atMostOne("path", "csvw:url", "dcat:downloadURL")
                .orElseThrow(() -> unsupported(source));
        String path = path(given);
        Optional<Value> root = described.atMostOne("root");
        if (root.isEmpty() || root.get().keyword().equals("MappingDirectory")) {
            return surroundings.find(path, given.location());
        }
        if (root.get().keyword().equals("CurrentWorkingDirectory")) {
            return surroundings.findFromWorkingDirectory(path, given.location());
        }
        String folder = folder(root.get());
        return surroundings.find(folder + (folder.endsWith("/") ? "" : "/") + path, given.location());
    }

    /** An {@code rml:root} that is neither of the two named ones. */
    static String folder(Value root) {
        if (!root.node().isLiteral()) {
            throw root.error(
                    "rml:root must be rml:MappingDirectory, rml:CurrentWorkingDirectory or a folder in quotes, not "
                            + root.shown());
        }
        return path(root);
    }

    /** The types of a source or a target, but for the {@code general} one. */
    static String kinds(Value access, String general) {
        return access.graph()
                .types(access.node())
                .filter(type -> type.isURI() && !type.getURI().endsWith(general))
                .map(type -> "<" + type.getURI() + ">")
                .collect(Collectors.joining(", "));
    }

    private static VirgaException unsupported(Value source) {
        String kinds = kinds(source, "Source");
        return source.error((kinds.isEmpty() || kinds.contains("FilePath")
                        ? "the source names no file"
                        : Messages.unsupported("a source of the type " + kinds))
                + "; a source needs rml:path, csvw:url, dcat:downloadURL or d2rq:jdbcDSN");
    }

    static String path(Value value) {
        String text =
                value.node().isURI() ? value.graph().asWritten(value.node().getURI()) : value.string();
        String path = FILE_SCHEME.matcher(text).replaceFirst("");
        if (REMOTE.matcher(path).lookingAt() || (path.startsWith("//") && !path.equals(text))) {
            throw value.error(Messages.unsupported("the remote source <" + Messages.address(text) + ">")
                    + "; download it, and name the file");
        }
        if (path.isBlank()) {
            throw value.error(value.property() + " is empty");
        }
        try {
            return value.node().isURI() || !path.equals(text)
                    ? URLDecoder.decode(path.replace("+", "%2B"), UTF_8)
                    : path;
        } catch (IllegalArgumentException e) {
            throw value.error(value.shown() + " has a % that is not followed by two hexadecimal digits");
        }
    }
}
