package dev.virga.languages.rml.view;

import dev.virga.languages.rml.graph.Resource;
import dev.virga.languages.rml.graph.Value;
import dev.virga.languages.rml.source.Formats;
import dev.virga.languages.rml.source.LogicalFile;
import dev.virga.languages.rml.term.Expressions;
import dev.virga.languages.rml.term.LogicalSource;
import dev.virga.languages.syntax.Messages;
import dev.virga.model.FileFormat;
import dev.virga.model.Relation;
import dev.virga.model.Relation.Step;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Works out by which steps a field's records are reached from those of its holder. */
final class Nesting {
    private Nesting() {}

    static Field field(Resource map, @Nullable Field holder, LogicalSource outer) {
        boolean iterable = !Expressions.hasExpression(map);
        if (!iterable && map.has("iterator", "referenceFormulation")) {
            throw map.error("a field has either an expression, or an iterator and a reference formulation;"
                    + " nest the iterable field inside the other");
        }
        boolean inText = holder instanceof Field.Records text && Relation.File.SELF.equals(text.self());
        if (!iterable && inText) {
            throw map.error(
                    "this field is nested in a text; put it inside a field whose rml:referenceFormulation reads that text");
        }
        if (!iterable && !map.has("field")) {
            return new Field.Values(map, holder);
        }
        if (iterable && !map.has("iterator", "referenceFormulation")) {
            throw map.error(
                    "a field needs rml:reference, rml:template, rml:constant, rml:functionExecution or rml:iterator");
        }
        if (!(outer instanceof LogicalFile file)) {
            throw map.error(Messages.unsupported("an iterable or nested field over "
                    + (outer instanceof LogicalView ? "another view" : "a database")));
        }
        return iterable
                ? new Field.Records(map, holder, inText ? parsed(map, file) : within(map, file), null)
                : referenced(map, holder, file);
    }

    /** The values of a reference are text to be parsed, unless they are parts of a tree that keep its formulation. */
    private static Field referenced(Resource map, @Nullable Field holder, LogicalFile file) {
        String reference = map.atMostOne("reference")
                .orElseThrow(
                        () -> map.error(Messages.unsupported("a field nested in a template, a constant or a function")))
                .string();
        String root = root(file.format());
        boolean parsed = root.isEmpty()
                || map.all("field").stream().anyMatch(field -> field.resource().has("referenceFormulation"));
        return parsed
                ? new Field.Records(
                        map, holder, then(file, new Step.Each(reference), file.format()), Relation.File.SELF)
                : new Field.Records(map, holder, then(file, new Step.Within(reference), file.format()), root);
    }

    private static LogicalFile parsed(Resource map, LogicalFile file) {
        Value formulation = map.exactlyOne("referenceFormulation");
        FileFormat format = Formats.of(formulation);
        if (format instanceof FileFormat.Excel || format instanceof FileFormat.Parquet) {
            throw formulation.error("a value can be read as CSV, JSON or XML, but not as " + formulation.shown());
        }
        return then(
                file,
                new Step.Parsed(
                        format, map.atMostOne("iterator").map(Value::string).orElse("")),
                format);
    }

    private static LogicalFile within(Resource map, LogicalFile file) {
        boolean changes = map.atMostOne("referenceFormulation")
                .map(Formats::of)
                .filter(format -> !format.equals(file.format()) && !format.equals(new FileFormat.Xml(Map.of())))
                .isPresent();
        if (changes || root(file.format()).isEmpty()) {
            throw map.error("only the text of a value can be read in another way, or iterated over in a table;"
                    + " nest this field in one with rml:reference");
        }
        String iterator = map.atMostOne("iterator").map(Value::string).orElse(root(file.format()));
        return then(file, new Step.Within(iterator), file.format());
    }

    /** The path to a record itself; empty in a table. */
    private static String root(FileFormat format) {
        return switch (format) {
            case FileFormat.Json json -> "$";
            case FileFormat.Xml xml -> ".";
            default -> "";
        };
    }

    private static LogicalFile then(LogicalFile file, Step step, FileFormat format) {
        return new LogicalFile(file.source(), file.relation().then(step), format);
    }
}
