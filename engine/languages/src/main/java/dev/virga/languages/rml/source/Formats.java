package dev.virga.languages.rml.source;

import dev.virga.languages.rml.graph.Dialect;
import dev.virga.languages.rml.graph.Resource;
import dev.virga.languages.rml.graph.Value;
import dev.virga.languages.rml.graph.Vocabulary;
import dev.virga.languages.syntax.Messages;
import dev.virga.model.CsvDialect;
import dev.virga.model.FileFormat;
import dev.virga.model.FileFormats;
import dev.virga.model.TextFile;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/** The format of a file, by its reference formulation and its name. */
public final class Formats {
    private static final FileFormat CSV = new FileFormat.Csv(CsvDialect.RECOGNISED);

    private Formats() {}

    /** Reads a reference formulation. */
    public static FileFormat of(Value formulation) {
        if (!formulation.node().isLiteral() && formulation.resource().has("namespace")) {
            return new FileFormat.Xml(namespaces(formulation.resource()));
        }
        boolean xpath = formulation
                .graph()
                .types(formulation.node())
                .anyMatch(type -> type.isURI() && type.getURI().endsWith("XPathReferenceFormulation"));
        return switch (xpath ? "XPath" : formulation.keyword()) {
            case "CSV" -> CSV;
            case "TSV" -> new FileFormat.Csv(CsvDialect.delimitedBy("\t"));
            case "JSONPath" -> new FileFormat.Json(formulation.property().vocabulary() != Vocabulary.RML);
            case "XPath" -> new FileFormat.Xml(Map.of());
            case "Parquet" -> new FileFormat.Parquet();
            case "Excel", "XLSX" -> new FileFormat.Excel(null);
            default ->
                throw formulation.error(Messages.unsupported("the reference formulation " + formulation.shown())
                        + "; use CSV, JSONPath, XPath, SQL2008Table or SQL2008Query");
        };
    }

    private static Map<String, String> namespaces(Resource formulation) {
        Map<String, String> namespaces = new LinkedHashMap<>();
        for (Value value : formulation.all("namespace")) {
            Value prefix = value.resource().exactlyOne("namespacePrefix");
            Value url = value.resource().exactlyOne("namespaceURL");
            String namespace = url.node().isURI() ? url.iri() : url.string();
            if (!namespaces
                    .computeIfAbsent(prefix.string(), unused -> namespace)
                    .equals(namespace)) {
                throw prefix.error("the prefix " + prefix.shown() + " is given two namespaces");
            }
        }
        return namespaces;
    }

    static FileFormat of(Resource logical, TextFile file) {
        FileFormat format = chosen(logical, file);
        return format instanceof FileFormat.Xml xml
                ? new FileFormat.Xml(xml.namespaces(), logical.graph().prefixes())
                : format;
    }

    /** Mappings call every table CSV, so the name of a workbook or a Parquet file outranks that. */
    private static FileFormat chosen(Resource logical, TextFile file) {
        Optional<FileFormat> named = FileFormats.of(file)
                .map(format -> format instanceof FileFormat.Json
                        ? new FileFormat.Json(logical.graph().dialect() != Dialect.CURRENT)
                        : format);
        if (!logical.has("referenceFormulation") && named.isPresent()) {
            return named.get();
        }
        FileFormat declared = of(logical.exactlyOne("referenceFormulation"));
        return named.filter(format -> declared.equals(CSV)
                        && (format instanceof FileFormat.Excel || format instanceof FileFormat.Parquet))
                .orElse(declared);
    }
}
