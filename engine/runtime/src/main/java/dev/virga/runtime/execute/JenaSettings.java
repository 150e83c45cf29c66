package dev.virga.runtime.execute;

import java.util.regex.Pattern;
import org.apache.jena.query.ARQ;
import org.apache.jena.sparql.function.FunctionFactory;
import org.apache.jena.sparql.function.FunctionRegistry;
import org.apache.jena.sparql.pfunction.PropertyFunctionRegistry;
import org.apache.jena.sparql.util.Context;
import org.jspecify.annotations.Nullable;

/** Jena's evaluator as Virga uses it: plain SPARQL, no network, and bounded memory for sorting and DISTINCT. */
final class JenaSettings {
    static final long ROWS_BEFORE_SPILLING = 100_000;

    /** Through {@code apply} or Jena's IRIs for SPARQL's own functions, a query would escape their limits. */
    private static final Pattern ALLOWED =
            Pattern.compile("http://www\\.w3\\.org/(?:2001/XMLSchema|2005/xpath-functions(?:/math)?)#(?!apply).+");

    /** Only the W3C's functions. Jena would also load any class that a {@code java:} IRI names. */
    private static final FunctionRegistry FUNCTIONS = new FunctionRegistry() {
        @Override
        public @Nullable FunctionFactory getFunctionFactory(String iri) {
            return ALLOWED.matcher(iri).matches() ? FunctionRegistry.get().getFunctionFactory(iri) : null;
        }
    };

    private JenaSettings() {}

    static Context fresh() {
        Context settings = ARQ.getContext().copy();
        Context.setCurrentDateTime(settings);
        FunctionRegistry.set(settings, FUNCTIONS);
        PropertyFunctionRegistry.set(settings, new PropertyFunctionRegistry());
        settings.set(ARQ.propertyFunctions, false);
        settings.set(ARQ.httpServiceAllowed, false);
        settings.set(ARQ.spillToDiskThreshold, ROWS_BEFORE_SPILLING);
        return settings;
    }
}
