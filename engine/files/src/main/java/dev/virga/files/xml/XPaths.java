package dev.virga.files.xml;

import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import net.sf.saxon.Configuration;
import net.sf.saxon.expr.Expression;
import net.sf.saxon.expr.StaticContext;
import net.sf.saxon.functions.FunctionLibrary;
import net.sf.saxon.functions.FunctionLibraryList;
import net.sf.saxon.lib.Feature;
import net.sf.saxon.om.FunctionItem;
import net.sf.saxon.om.StructuredQName;
import net.sf.saxon.regex.RegularExpression;
import net.sf.saxon.s9api.Processor;
import net.sf.saxon.s9api.UnprefixedElementMatchingPolicy;
import net.sf.saxon.s9api.XPathCompiler;
import net.sf.saxon.str.UnicodeString;
import net.sf.saxon.sxpath.AbstractStaticContext;
import net.sf.saxon.trans.SymbolicName;
import net.sf.saxon.trans.XPathException;
import net.sf.saxon.type.Schema;

/** Saxon, set up so that an expression sees nothing but its document. */
final class XPaths {
    private static final String W3C = "http://www.w3.org/";

    /** These read other resources or the environment, write to the log, or find or load functions that could. */
    private static final Pattern OUTWARD = Pattern.compile("doc(ument|-available)?|.*collection|unparsed-.*|.*-doc"
            + "|.*environment-variables?|.*system-propert.*|transform|load-xquery-module|function-lookup"
            + "|parse-(xml|html).*|trace|message|put");

    private XPaths() {}

    /** One is not shared between files, since it keeps every name that it has seen. */
    static Processor processor() {
        Processor processor = new Processor(new Configuration() {
            // Saxon's own engine bounds its backtracking. These flags would choose Java's, which does not.
            @Override
            public RegularExpression compileRegularExpression(
                    UnicodeString regex, String flags, String language, List<String> warnings) throws XPathException {
                return super.compileRegularExpression(regex, flags.replaceAll("!|;.*", ""), language, warnings);
            }
        });
        processor.setConfigurationProperty(Feature.ALLOWED_PROTOCOLS, "");
        return processor;
    }

    /** @param namespaces that of the empty prefix is for unprefixed names, which still match those in no namespace */
    static XPathCompiler compiler(Processor processor, Map<String, String> namespaces) {
        XPathCompiler compiler = processor.newXPathCompiler();
        compiler.setLanguageVersion("3.1");
        compiler.setWarningHandler(warning -> {});
        compiler.declareNamespace("fn", W3C + "2005/xpath-functions");
        namespaces.forEach(compiler::declareNamespace);
        if (namespaces.containsKey("")) {
            compiler.setUnprefixedElementMatchingPolicy(UnprefixedElementMatchingPolicy.DEFAULT_NAMESPACE_OR_NONE);
        }
        AbstractStaticContext context = (AbstractStaticContext) compiler.getUnderlyingStaticContext();
        FunctionLibraryList functions = new FunctionLibraryList();
        functions.addFunctionLibrary(new Confined(context.getFunctionLibrary()));
        context.setFunctionLibrary(functions);
        return compiler;
    }

    private record Confined(FunctionLibrary all) implements FunctionLibrary {
        @Override
        public boolean isAvailable(SymbolicName.F function, Schema schema, int version) {
            return all.isAvailable(function, schema, version);
        }

        @Override
        public Expression bind(
                SymbolicName.F function,
                Expression[] arguments,
                Map<StructuredQName, Integer> keywords,
                StaticContext context,
                List<String> reasons)
                throws XPathException {
            return all.bind(allowed(function), arguments, keywords, context, reasons);
        }

        @Override
        public FunctionItem getFunctionItem(SymbolicName.F function, StaticContext context) throws XPathException {
            return all.getFunctionItem(allowed(function), context);
        }

        @Override
        public FunctionLibrary copy() {
            return this;
        }

        private static SymbolicName.F allowed(SymbolicName.F function) throws XPathException {
            StructuredQName name = function.getComponentName();
            if (!name.getURI().startsWith(W3C)
                    || OUTWARD.matcher(name.getLocalPart()).matches()) {
                throw new XPathException("the function " + name.getLocalPart()
                        + "() is not allowed, since an expression may read only its own document");
            }
            return function;
        }
    }
}
