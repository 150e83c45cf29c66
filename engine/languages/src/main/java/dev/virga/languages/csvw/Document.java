package dev.virga.languages.csvw;

import dev.virga.error.VirgaException;
import dev.virga.languages.csvw.Json.Kind;
import dev.virga.languages.syntax.LiteralTypes;
import dev.virga.languages.syntax.Surroundings;
import dev.virga.model.Iris;
import dev.virga.model.TermType;
import dev.virga.model.TextFile;
import dev.virga.model.csvw.Urls;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;

/** A file of metadata, with what its {@code @context} says: the base of its URLs and the language of its strings. */
final class Document {
    /** The base where the project has none. It says nothing about this machine. */
    static final String NO_BASE = "file:///";

    private static final String CONTEXT = "https?://www\\.w3\\.org/ns/csvw(?:\\.jsonld|#)?";

    private final Json root;
    private final String iri;
    private final Surroundings surroundings;
    private final Set<String> warned = new HashSet<>();
    private String declaredBase = "";
    private TermType text = TermType.STRING;

    Document(Json root, String iri, Surroundings surroundings) {
        this.root = root;
        this.iri = iri;
        this.surroundings = surroundings;
        root.find("@context").ifPresent(context -> context.items().forEach(this::readContext));
    }

    private void readContext(Json context) {
        if (!context.is(Kind.OBJECT) && !context.text().matches(CONTEXT)) {
            throw context.error("the only context of CSVW is \"http://www.w3.org/ns/csvw\"; no other is fetched");
        }
        for (Json entry : context.children()) {
            switch (entry.key()) {
                case "@base" -> declaredBase = entry.string();
                case "@language" -> text = language(entry, entry.text()).orElse(text);
                default ->
                    throw entry.error("'" + entry.key() + "' cannot be in the context of CSVW metadata, which takes"
                            + " only @base and @language; write IRIs in full");
            }
        }
    }

    Json root() {
        return root;
    }

    /** The type of a string that names no language. */
    TermType text() {
        return text;
    }

    /** The type of a string in a language; empty, with a warning, if the tag is malformed. */
    Optional<TermType> language(Json place, String tag) {
        try {
            return Optional.of(tag.equals("und") ? TermType.STRING : LiteralTypes.tagged(tag, place.location()));
        } catch (VirgaException malformed) {
            ignore(place, malformed.detail());
            return Optional.empty();
        }
    }

    String resolve(String url) {
        return Urls.resolve(Urls.resolve(/* base= */ iri, /* url= */ declaredBase), Urls.encode(url, Urls.NOT_IN_IRI));
    }

    /** Where a URL leads from the metadata's folder. One that leads elsewhere stands for the file of that name here. */
    String path(String url) {
        if (!Iris.isAbsolute(url)) {
            return Urls.decode((Iris.isAbsolute(declaredBase) ? "" : folder(declaredBase)) + url);
        }
        String known = url.startsWith(folder(iri)) ? folder(iri) : folder(url);
        return Urls.decode(url.substring(known.length()).split("[?#]", 2)[0]);
    }

    private static String folder(String url) {
        return url.substring(0, url.lastIndexOf('/') + 1);
    }

    TextFile file(Json link) {
        String path = path(link.string());
        try {
            return surroundings.find(path, link.location());
        } catch (VirgaException missing) {
            throw Iris.isAbsolute(link.text())
                    ? link.error("Virga fetches nothing; save the file that '" + link.key() + "' names as '" + path
                            + "' beside the metadata")
                    : missing;
        }
    }

    /** The schema or dialect that a URL names. */
    Document linked(Json link) {
        return new Document(Json.parse(file(link), surroundings::warn), resolve(link.text()), surroundings);
    }

    /** CSVW has processors warn of most faults, and go on as if the property were not there. */
    void ignore(Json place, String problem) {
        warn(place, problem + (problem.endsWith("?") ? " It" : "; it") + " is ignored");
    }

    void warn(Json place, String problem) {
        String warning = place.location() + ": " + problem;
        if (warned.add(warning)) {
            surroundings.warn(warning);
        }
    }
}
