package dev.virga.functions.link;

import dev.virga.functions.link.LabelFile.Label;
import dev.virga.functions.link.Linker.Verdict;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.FieldType;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.NoMergePolicy;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.jspecify.annotations.Nullable;

/**
 * Fuzzy search over labels. Lucene finds those that share the most trigrams with a value. Its scores depend on the
 * other labels, so {@link Spelling} scores what it finds.
 */
final class LabelLinker implements Linker {
    private static final String TRIGRAM = "trigram";
    private static final int MOST_TRIGRAMS = 256;
    private static final int HITS = 50;
    private static final int PART = 1_000;

    /** Lucene would advise a JVM option that serves only its search by vectors. */
    private static final Logger ADVICE = Logger.getLogger("org.apache.lucene.internal.vectorization");

    static {
        ADVICE.setLevel(Level.SEVERE);
    }

    private final Map<String, List<Label>> labels;

    /** In the order of the index's documents. */
    private final List<String> keys;

    private final double threshold;
    private @Nullable IndexSearcher searcher;

    LabelLinker(List<Label> labels, double threshold) {
        this.labels = labels.stream().collect(Collectors.groupingBy(label -> Spelling.key(label.text())));
        keys = this.labels.keySet().stream().sorted().toList();
        this.threshold = threshold;
    }

    @Override
    public String settings() {
        return labels.values().stream()
                .flatMap(List::stream)
                .map(label -> label.iri() + " " + label.text())
                .sorted()
                .distinct()
                .collect(Collectors.joining("\n", "labels " + threshold + "\n", ""));
    }

    @Override
    public void ask(List<String> values, Consumer<List<Verdict>> decided) {
        for (int from = 0; from < values.size(); from += PART) {
            decided.accept(values.subList(from, Math.min(from + PART, values.size())).stream()
                    .map(this::verdict)
                    .toList());
        }
    }

    private Verdict verdict(String value) {
        String key = Spelling.key(value);
        Stream<Candidate> candidates = (labels.containsKey(key) ? Stream.of(key) : search(key)).flatMap(found -> {
            double score = Spelling.similarity(key, found);
            return labels.getOrDefault(found, List.of()).stream()
                    .map(label -> new Candidate(label.iri(), label.text(), score));
        });
        // What the key leaves out still tells "C++" from "C#".
        Comparator<Candidate> bestFirst = Comparator.comparingDouble(Candidate::score)
                .thenComparingDouble(candidate -> Spelling.unedited(value, candidate.label()))
                .reversed()
                .thenComparing(Candidate::iri)
                .thenComparing(Candidate::label);
        return Verdict.of(value, candidates.sorted(bestFirst), threshold);
    }

    private Stream<String> search(String key) {
        BooleanQuery.Builder query = new BooleanQuery.Builder();
        Spelling.trigrams(key)
                .limit(MOST_TRIGRAMS)
                .forEach(trigram -> query.add(new TermQuery(new Term(TRIGRAM, trigram)), BooleanClause.Occur.SHOULD));
        try {
            return Arrays.stream(searcher().search(query.build(), HITS).scoreDocs)
                    .map(hit -> keys.get(hit.doc));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The index is in memory, and is built only when a value is in neither the ledger nor the file. */
    private synchronized IndexSearcher searcher() throws IOException {
        if (searcher == null) {
            FieldType withLength = new FieldType(StringField.TYPE_NOT_STORED);
            withLength.setOmitNorms(false);
            ByteBuffersDirectory directory = new ByteBuffersDirectory();
            // A merge could renumber the documents.
            try (IndexWriter writer =
                    new IndexWriter(directory, new IndexWriterConfig().setMergePolicy(NoMergePolicy.INSTANCE))) {
                for (String key : keys) {
                    writer.addDocument(Spelling.trigrams(key)
                            .map(trigram -> new Field(TRIGRAM, trigram, withLength))
                            .toList());
                }
            }
            searcher = new IndexSearcher(DirectoryReader.open(directory));
        }
        return searcher;
    }

    @Override
    public synchronized void close() {
        searcher = null;
    }
}
