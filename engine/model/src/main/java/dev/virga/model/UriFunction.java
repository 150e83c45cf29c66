package dev.virga.model;

import dev.virga.plugin.Match;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** A loaded URI function: from the lexical forms of its arguments to an IRI, or to nothing. */
public sealed interface UriFunction {
    String name();

    Traits traits();

    /** A call as messages show it. */
    static String call(String name, List<String> arguments) {
        return name + (arguments.isEmpty() ? "()" : "(\"" + String.join("\", \"", arguments) + "\")");
    }

    /** An IRI template whose slots name the parameters. */
    record Template(String name, FunctionDefinition.Template definition) implements UriFunction {
        @Override
        public Traits traits() {
            return definition.traits();
        }
    }

    /** A table in a database, which each query reads as it then is. */
    record Query(String name, FunctionDefinition.Query definition) implements UriFunction {
        @Override
        public Traits traits() {
            return definition.traits();
        }
    }

    /**
     * A function that is known only by calling it.
     *
     * @param arity empty if it takes any number of arguments
     * @param completeInverse false if the inverse knows only the arguments seen so far, as a linker's does
     */
    record Computed(String name, Traits traits, OptionalInt arity, boolean completeInverse, Evaluator evaluator)
            implements UriFunction {}

    /** Unlike the other kinds it gives any text, which may or may not be an IRI. Formulas call it. */
    record Text(String name, Traits traits, Evaluator evaluator) implements UriFunction {}

    /** A finite function, perhaps many-to-one, with an exact inverse. Every value is a valid, absolute IRI. */
    final class Table implements UriFunction {
        private final String name;
        private final int arity;
        private final Entries entries;
        private final Traits traits;

        /** Only {@code total} needs declaring: the entries show the rest. */
        public Table(String name, int arity, Map<List<String>, String> entries, boolean total) {
            this.name = name;
            this.arity = arity;
            this.entries = new Entries(entries);
            traits = new Traits(
                    this.entries.isInjective(),
                    total,
                    entries.values().stream().reduce(Table::commonStart).orElse(""));
        }

        private static String commonStart(String one, String other) {
            int length = one.length();
            while (!one.regionMatches(0, other, 0, length)) {
                length--;
            }
            return one.substring(0, length);
        }

        @Override
        public String name() {
            return name;
        }

        @Override
        public Traits traits() {
            return traits;
        }

        public int arity() {
            return arity;
        }

        public Map<List<String>, String> entries() {
            return entries;
        }

        /** For a function of one argument: the IRI for each, or null, all in UTF-8. */
        public List<byte @Nullable []> irisOf(List<byte[]> arguments) {
            return entries.getAll(arguments);
        }

        public List<List<Match>> inverse(String iri) {
            return entries.keysOf(iri).stream()
                    .map(arguments ->
                            arguments.stream().<Match>map(Match.Equal::new).toList())
                    .toList();
        }
    }
}
