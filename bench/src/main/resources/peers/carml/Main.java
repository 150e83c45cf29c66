import io.carml.engine.rdf.RdfRmlMapper;
import io.carml.logicalsourceresolver.CsvResolver;
import io.carml.util.RmlMappingLoader;
import io.carml.vocab.Rdf;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.rio.RDFFormat;
import org.eclipse.rdf4j.rio.helpers.NTriplesUtil;

/** Streams the triples of a mapping into a file, as CARML makes them. */
public class Main {
    public static void main(String[] arguments) throws Exception {
        RdfRmlMapper mapper = RdfRmlMapper.builder()
                .triplesMaps(RmlMappingLoader.build().load(RDFFormat.TURTLE, Path.of(arguments[0])))
                .setLogicalSourceResolver(Rdf.Ql.Csv, CsvResolver::getInstance)
                .fileResolver(Path.of("").toAbsolutePath())
                .build();
        try (Writer out = Files.newBufferedWriter(Path.of(arguments[1]))) {
            mapper.map().doOnNext(triple -> write(triple, out)).blockLast();
        }
    }

    private static void write(Statement triple, Writer out) {
        try {
            NTriplesUtil.append(triple.getSubject(), out);
            NTriplesUtil.append(triple.getPredicate(), out.append(' '));
            NTriplesUtil.append(triple.getObject(), out.append(' '), true, false);
            out.write(" .\n");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
