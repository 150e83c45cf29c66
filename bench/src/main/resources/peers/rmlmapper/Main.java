import be.ugent.idlab.knows.functions.agent.Agent;
import be.ugent.idlab.knows.functions.agent.Arguments;
import be.ugent.rml.Executor;
import be.ugent.rml.records.RecordsFactory;
import be.ugent.rml.store.QuadStore;
import be.ugent.rml.store.QuadStoreFactory;
import be.ugent.rml.store.SimpleQuadStore;
import java.io.File;
import java.io.Writer;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;

/** Runs RMLMapper as its command line does by default. That leaves duplicates, whose removal takes quadratic time. */
public class Main {
    private static final String PARAMETER = "http://users.ugent.be/~bjdmeest/function/grel.ttl#valueParameter";

    public static void main(String[] arguments) throws Exception {
        QuadStore graph = new SimpleQuadStore();
        QuadStore mapping = QuadStoreFactory.read(new File(arguments[0]));
        RecordsFactory records = new RecordsFactory(Path.of("").toAbsolutePath().toString());
        new Executor(mapping, records, graph, "http://example.com/", equality()).execute(null, false, null);
        try (Writer out = Files.newBufferedWriter(Path.of(arguments[1]))) {
            graph.write(out, "nquads");
        }
    }

    /** Its function libraries are not on Central, and a mapping with no function calls only the equality of joins. */
    private static Agent equality() {
        return (Agent) Proxy.newProxyInstance(
                Main.class.getClassLoader(), new Class<?>[] {Agent.class}, (agent, method, call) -> {
                    Arguments values = (Arguments) call[1];
                    return values.get(PARAMETER).equals(values.get(PARAMETER + "2"));
                });
    }
}
