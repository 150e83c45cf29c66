package dev.virga.runtime.function;

import dev.virga.model.Evaluator;
import dev.virga.model.NormalisedTable;
import dev.virga.model.UriFunction;
import dev.virga.runtime.source.Session;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One way to run a function of any kind. */
public final class Evaluators {
    private Evaluators() {}

    /** A table in a database is read as the session sees it. The result is not to be closed. */
    public static Evaluator of(UriFunction function, Session session) {
        return of(function, session, null);
    }

    /** The same, with the base for a template that gives relative IRIs. */
    static Evaluator of(UriFunction function, Session session, @Nullable String baseIri) {
        return switch (function) {
            case UriFunction.Computed computed -> computed.evaluator();
            case UriFunction.Text text -> text.evaluator();
            case UriFunction.Table table -> new NormalisedTable(table, Set.of());
            case UriFunction.Template template -> new TemplateEvaluator(template.definition(), baseIri);
            case UriFunction.Query query -> new DatabaseTable(query, session).evaluator();
        };
    }
}
