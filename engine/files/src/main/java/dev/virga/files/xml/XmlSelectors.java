package dev.virga.files.xml;

import dev.virga.error.ErrorCode;
import dev.virga.error.Location;
import dev.virga.error.VirgaException;
import dev.virga.files.Value;
import dev.virga.files.nesting.Cursor;
import dev.virga.files.nesting.Nested;
import dev.virga.files.nesting.Selection;
import dev.virga.files.nesting.Selectors;
import dev.virga.model.DataFile;
import dev.virga.model.FileFormat;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Pattern;
import net.sf.saxon.expr.StaticProperty;
import net.sf.saxon.s9api.ItemType;
import net.sf.saxon.s9api.Processor;
import net.sf.saxon.s9api.SaxonApiException;
import net.sf.saxon.s9api.XPathCompiler;
import net.sf.saxon.s9api.XPathExecutable;
import net.sf.saxon.s9api.XPathSelector;
import net.sf.saxon.s9api.XdmFunctionItem;
import net.sf.saxon.s9api.XdmItem;
import org.jspecify.annotations.Nullable;

/** XPath, with the mapping's prefixes and else those of the document's root. */
public final class XmlSelectors implements Selectors<XdmItem> {
    private static final Pattern POSITION = Pattern.compile("\\b(position|last)\\s*[(#]");
    private static final Set<String> XPATHS_OWN = Set.of("", "fn", "xml", "xmlns", "xs");

    private final Selection selection;
    private final Processor processor = XPaths.processor();
    private final XPathCompiler compiler;
    private final String advice;
    private final List<String> warnings = new ArrayList<>();
    private final Function<XdmItem, List<XdmItem>> iterator;
    private final Reach reach;

    private XmlSelectors(FileFormat.Xml format, Map<String, String> ofRoot, Selection selection) {
        this.selection = selection;
        Map<String, String> declared = new TreeMap<>(format.spare());
        declared.keySet().removeIf(prefix -> ofRoot.containsKey(prefix) || XPATHS_OWN.contains(prefix));
        declared.putAll(format.namespaces());
        Map<String, String> namespaces = new HashMap<>(ofRoot);
        String unprefixed = namespaces.remove("");
        namespaces.putAll(declared);
        // A mapping that names the default namespace means its elements, whether or not it prefixes every name.
        declared.forEach((prefix, namespace) -> {
            if (unprefixed != null && withoutSlash(namespace).equals(withoutSlash(unprefixed))) {
                if (!ofRoot.containsValue(namespace)) {
                    namespaces.put(prefix, unprefixed);
                    warnings.add(selection.file().name() + ": the mapping's namespace " + namespace
                            + " is taken for the document's " + unprefixed + "; write it as the document does");
                }
                namespaces.putIfAbsent("", unprefixed);
            }
        });
        advice = unprefixed == null || namespaces.containsKey("")
                ? ""
                : "; the document has the default namespace " + unprefixed + ", which a name without a prefix does not"
                        + " match: declare a prefix for it in the mapping, or write names as *:name";
        compiler = XPaths.compiler(processor, namespaces);
        String path = selection.iterator().isBlank() ? "/" : selection.iterator();
        iterator = iterator(path);
        reach = Reach.of(path, selection.relative(), this::isPositional);
    }

    /** For a file, whose first tag is read now. */
    public static XmlSelectors of(DataFile file, FileFormat.Xml format, Selection selection) {
        Map<String, String> ofRoot = new HashMap<>();
        try (Events events = new Events(file)) {
            for (Event event = events.next(); event != null; event = events.next()) {
                if (event instanceof Event.Start root) {
                    root.namespaces()
                            .forEach(binding -> ofRoot.put(
                                    binding.getPrefix(),
                                    binding.getNamespaceUri().toString()));
                    break;
                }
            }
        }
        return new XmlSelectors(format, ofRoot, selection);
    }

    /** For the documents inside values. */
    public static XmlSelectors of(FileFormat.Xml format, Selection selection) {
        return new XmlSelectors(format, Map.of(), selection);
    }

    private static String withoutSlash(String namespace) {
        return namespace.replaceFirst("/$", "");
    }

    private boolean isPositional(String predicate) {
        ItemType type = compile(predicate).getResultItemType();
        return POSITION.matcher(predicate).find()
                || !(ItemType.BOOLEAN.subsumes(type) || ItemType.ANY_NODE.subsumes(type));
    }

    @Override
    public Cursor<XdmItem> records(DataFile document) {
        return new Nested<>(new Parts(document, reach, processor), part -> Cursor.of(iterator.apply(part)), null);
    }

    @Override
    public Function<XdmItem, List<XdmItem>> iterator(String expression) {
        XPathSelector selector = compile(expression).load();
        return record -> {
            try {
                selector.setContextItem(record);
                List<XdmItem> items = new ArrayList<>();
                selector.evaluate().forEach(items::add);
                return items;
            } catch (SaxonApiException failure) {
                throw failed(expression, failure.getMessage());
            }
        };
    }

    @Override
    public Function<XdmItem, List<Value>> reference(String expression) {
        String path = expression.isBlank() ? "." : expression;
        int needs =
                compile(path).getUnderlyingExpression().getInternalExpression().getDependencies();
        if ((needs & (StaticProperty.DEPENDS_ON_POSITION | StaticProperty.DEPENDS_ON_LAST)) != 0) {
            throw selection.refusal("\"" + expression + "\" sees one record at a time, so position() and last() would"
                    + " always be 1; use count(preceding-sibling::*), or # in a logical view");
        }
        return iterator(path).andThen(items -> {
            List<Value> values = new ArrayList<>(items.size());
            for (XdmItem item : items) {
                if (item instanceof XdmFunctionItem) {
                    throw failed(expression, "it gives a map, an array or a function, which has no text");
                }
                values.add(new Value(item.getStringValue()));
            }
            return values;
        });
    }

    private XPathExecutable compile(String expression) {
        try {
            return compiler.compile(expression);
        } catch (SaxonApiException malformed) {
            boolean unbound = String.valueOf(malformed.getErrorCode()).endsWith("XPST0081");
            throw selection.refusal("\"" + expression + "\" is not valid XPath: " + malformed.getMessage()
                    + (unbound ? "; declare it in the mapping, or write the name as *:name" : ""));
        } catch (StackOverflowError tooDeep) {
            throw selection.refusal("an XPath is nested too deeply; simplify it");
        }
    }

    private VirgaException failed(String expression, @Nullable String cause) {
        return new VirgaException(
                ErrorCode.INVALID_DATA,
                new Location(selection.file().name(), 0),
                "the XPath \"" + expression + "\" fails on this file: " + cause);
    }

    @Override
    public List<String> warnings() {
        return warnings;
    }

    @Override
    public String advice() {
        return advice;
    }
}
