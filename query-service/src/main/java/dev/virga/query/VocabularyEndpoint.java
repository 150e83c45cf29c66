package dev.virga.query;

import dev.virga.Virga;
import dev.virga.insight.RuleRef;
import dev.virga.insight.Vocabulary;
import dev.virga.service.http.Exchange;
import dev.virga.service.project.OpenProject;
import io.quarkus.runtime.annotations.RegisterForReflection;
import java.util.function.Consumer;
import java.util.function.Function;

/** Answers {@code vocabulary}. {@code projects} may block, and gives a project that it has retained for the request. */
@RegisterForReflection(
        targets = {
            Vocabulary.class,
            Vocabulary.VocabularyClass.class,
            Vocabulary.VocabularyProperty.class,
            RuleRef.class
        })
record VocabularyEndpoint(Function<Exchange, OpenProject<Virga>> projects) implements Consumer<Exchange> {
    @Override
    public void accept(Exchange exchange) {
        exchange.reply(projects.apply(exchange).finish(Virga::vocabulary));
    }
}
