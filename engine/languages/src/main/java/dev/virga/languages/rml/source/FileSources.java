package dev.virga.languages.rml.source;

import dev.virga.languages.csvw.InlineSchema;
import dev.virga.languages.rml.graph.MappingGraph;
import dev.virga.languages.rml.graph.Resource;
import dev.virga.languages.rml.graph.Value;
import dev.virga.languages.rml.graph.Vocabulary;
import dev.virga.languages.syntax.Messages;
import dev.virga.languages.syntax.Surroundings;
import dev.virga.model.CsvDialect;
import dev.virga.model.DataFile;
import dev.virga.model.FileFormat;
import dev.virga.model.Relation;
import dev.virga.model.TextFile;
import java.nio.charset.Charset;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Reads the logical sources that are files. */
record FileSources(Surroundings surroundings) {
    private static final List<String> COMPRESSIONS =
            List.of("none", "gzip", "zip", "xz", "tar", "targz", "targzip", "tarxz");

    LogicalFile read(Resource logical) {
        Value source = logical.exactlyOne("source");
        Optional<Resource> described = source.node().isLiteral() ? Optional.empty() : Optional.of(source.resource());
        Optional<Resource> dialect =
                described.flatMap(table -> table.atMostOne("csvw:dialect")).map(Value::resource);
        // Drafts of RML-IO put the options on the logical source.
        List<Resource> owners = Stream.of(Optional.of(logical), described, dialect)
                .flatMap(Optional::stream)
                .toList();
        TextFile file = new LocalFiles(surroundings).find(source);
        FileFormat format = described
                        .filter(table -> table.has("csvw:url") && !logical.has("referenceFormulation"))
                        .isPresent()
                ? new FileFormat.Csv(CsvDialect.RECOGNISED)
                : Formats.of(logical, file);
        String iterator =
                logical.atMostOne("iterator").map(Value::string).orElse("").strip();
        if (format instanceof FileFormat.Csv && dialect.isPresent()) {
            format = new FileFormat.Csv(Dialects.read(dialect.get()));
        } else if (format instanceof FileFormat.Excel && !iterator.isEmpty()) {
            format = new FileFormat.Excel(iterator);
        }
        all(owners, "compression").forEach(FileSources::requireKnownCompression);
        Charset encoding = all(owners, "encoding", "csvw:encoding")
                .findFirst()
                .map(FileSources::charset)
                .orElse(null);
        Set<String> nulls = new LinkedHashSet<>();
        all(owners, "null", "csvw:null").map(Value::string).forEach(nulls::add);
        // The suites of the newer vocabulary take an empty cell as the empty string.
        if (!(format instanceof FileFormat.Csv && source.property().vocabulary() == Vocabulary.RML)) {
            nulls.addAll(new DataFile(file, format, encoding).nulls());
        }
        boolean tree = format instanceof FileFormat.Json || format instanceof FileFormat.Xml;
        if (!tree && !(format instanceof FileFormat.Excel) && !iterator.isEmpty()) {
            logical.graph()
                    .warn(logical.location(), "rml:iterator has no effect on a table, all of whose rows are read");
        }
        DataFile data = new DataFile(file, format, encoding, nulls, List.of());
        String name = surroundings.source(described
                .flatMap(table -> table.atMostOne("csvw:tableSchema"))
                .map(schema -> InlineSchema.describe(
                        data, schema.node(), logical.graph()::about, schema.location(), surroundings))
                .orElse(data));
        return new LogicalFile(name, new Relation.File(tree ? iterator : "", List.of()), format);
    }

    private static Stream<Value> all(List<Resource> owners, String... properties) {
        return owners.stream().flatMap(owner -> owner.all(properties).stream());
    }

    /** Which one it is does not matter, since the content shows that. */
    private static void requireKnownCompression(Value compression) {
        if (!COMPRESSIONS.contains(lastPart(compression).toLowerCase(Locale.ROOT))) {
            throw compression.error(
                    Messages.unsupported("the compression " + compression.shown()) + "; use gzip, zip, targz or tarxz");
        }
    }

    private static Charset charset(Value encoding) {
        try {
            return Charset.forName(lastPart(encoding));
        } catch (IllegalArgumentException e) {
            throw encoding.error(
                    "unknown encoding " + encoding.shown() + "; use one such as UTF-8, UTF-16 or windows-1252");
        }
    }

    private static String lastPart(Value value) {
        return value.node().isURI() ? MappingGraph.shortName(value.node().getURI()) : value.string();
    }
}
