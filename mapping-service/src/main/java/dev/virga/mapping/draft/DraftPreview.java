package dev.virga.mapping.draft;

import static com.fasterxml.jackson.annotation.JsonInclude.Include.NON_NULL;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import dev.virga.insight.Vocabulary;
import dev.virga.model.TermType;
import dev.virga.service.problem.Problem;
import java.util.List;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.core.Quad;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** What is wrong with a draft, and what the rest of it gives. */
@JsonInclude(NON_NULL)
public record DraftPreview(
        List<DraftProblem> problems,
        List<String> warnings,

        @Schema(description = "A few of each rule that is right. Those of one subject stand together")
        List<PreviewQuad> quads,

        @Schema(description = "False if the rules are known to give no other quads")
        boolean more,

        @Schema(ref = "Vocabulary") @Nullable Vocabulary vocabulary) {

    /** The fields are those of a problem. */
    @JsonInclude(NON_NULL)
    public record DraftProblem(
            String code,
            String detail,

            @Schema(description = "Relative to the project's folder") @Nullable
            String file,

            @Nullable Integer line,
            @Nullable String rule) {

        static DraftProblem of(Problem problem) {
            return new DraftProblem(problem.code(), problem.detail(), problem.file(), problem.line(), problem.rule());
        }
    }

    @JsonInclude(NON_NULL)
    public record PreviewQuad(
            RdfTerm subject,
            RdfTerm predicate,
            RdfTerm object,
            @Nullable RdfTerm graph) {

        static PreviewQuad of(Quad quad) {
            return new PreviewQuad(
                    RdfTerm.of(quad.getSubject()),
                    RdfTerm.of(quad.getPredicate()),
                    RdfTerm.of(quad.getObject()),
                    quad.isDefaultGraph() ? null : RdfTerm.of(quad.getGraph()));
        }
    }

    /** As in SPARQL's JSON results. */
    @JsonInclude(NON_NULL)
    public record RdfTerm(
            @Schema(enumeration = {"uri", "literal", "bnode"})
            String type,

            String value,
            @Nullable String datatype,
            @JsonProperty("xml:lang") @Nullable String language) {

        static RdfTerm of(Node node) {
            String text = TermType.textOf(node);
            return switch (TermType.of(node)) {
                case TermType.Iri iri -> new RdfTerm("uri", text, null, null);
                case TermType.Blank blank -> new RdfTerm("bnode", text, null, null);
                case TermType.Tagged(String tag) -> new RdfTerm("literal", text, null, tag);
                case TermType.Typed typed ->
                    new RdfTerm("literal", text, typed.equals(TermType.STRING) ? null : typed.datatype(), null);
            };
        }
    }
}
