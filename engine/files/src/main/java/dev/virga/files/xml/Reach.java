package dev.virga.files.xml;

import dev.virga.files.nesting.Brackets;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * How much of a document some expressions can see. A unit is an element that has to be held with all that is in it. Of the
 * elements around the units, the expressions see only names, attributes and the children in {@code outerNames}.
 *
 * <p>It errs towards more: names are compared without their namespaces, and what is not recognised needs the whole document.
 *
 * @param name the local name of a unit, or {@code *}
 * @param depth that of a unit, where the root element's is 1
 * @param deeper whether a unit may also lie below that depth
 */
record Reach(String name, int depth, boolean deeper, Set<String> outerNames) {
    static final Reach WHOLE = new Reach("*", 1, false, Set.of());

    private static final String NAME = "[\\p{L}_][\\p{L}\\p{N}\\p{M}_.\\-]*+";
    private static final String PREFIX = "(?:(?:" + NAME + "|\\*):(?!:))?+";
    private static final String TEST = PREFIX + "(?:" + NAME + "|\\*)";
    private static final String CHILD = PREFIX + "(" + NAME + ")(?!\\s*[(:{#])";

    private static final Pattern BY_LOCAL_NAME =
            Pattern.compile("\\*\\[\\s*local-name\\(\\.?\\)\\s*=\\s*(['\"])(" + NAME + ")\\1\\s*]");
    private static final Pattern STRING = Pattern.compile("'[^']*'|\"[^\"]*\"");
    private static final Pattern STEP = Pattern.compile("(?s)" + PREFIX + "(" + NAME + "|\\*)(\\[.*])?");
    private static final Pattern LEAF = Pattern.compile("@" + TEST + "|text\\(\\)");

    private static final String OF_TAG = "(?:@" + TEST + "|(?:local-name|name|namespace-uri)\\(\\))";
    private static final String TAG_TEST = "(?:" + OF_TAG
            + "|''|\\d++(?:\\.\\d++)?|(?:not|contains|starts-with|ends-with)\\((?!\\))|(?<=\\s)(?:and|or)(?=\\s)|[\\s=!<>(),])*+";
    private static final String UP =
            "(?:\\.\\.|(?:parent|ancestor|ancestor-or-self)::(?:node\\(\\)|" + TEST + "))(?:\\[" + TAG_TEST + "])*+";
    private static final String UPS = "(?:" + UP + "/)*" + UP;
    private static final String AT_START = "(?<=^|[(\\[,=<>|])\\s*+";

    /** A way out of the record that ends at a tag, or goes down into the child that is captured. */
    private static final Pattern OUTER_FIELD = Pattern.compile("(?:" + UPS + "|" + AT_START + "/" + TEST + ")/(?:"
            + OF_TAG + "|" + CHILD + ")|(?<![\\w:-])(?:local-name|name)\\(" + UPS + "\\)");

    /** A slash starts at the root unless it directly follows a step. */
    private static final Pattern WAY_OUT = Pattern.compile(
            "\\.\\.|\\(:|(?:parent|ancestor|preceding|following)[\\w-]*\\s*::"
                    + "|(?<![\\w-])(?:root|id|idref|element-with-id|path|generate-id)\\s*[(#]"
                    + "|(?<![\\p{L}\\p{N}_.)\\]/*])/|(?<![/@:\\[(]|^)\\*/|[\\s)\\]](?:and|or|in|return|then|else|union|except|intersect|div|mod|eq|ne|lt|le|gt|ge|satisfies)/");

    /**
     * @param relative the expressions that start at the iterator's records
     * @param isPositional whether a predicate may depend on the position of a node among its siblings
     */
    static Reach of(String iterator, List<String> relative, Predicate<String> isPositional) {
        Set<String> outerNames = new HashSet<>();
        if (!relative.stream().allMatch(expression -> staysNear(plain(expression), outerNames))) {
            return WHOLE;
        }
        String name = "*";
        int depth = 0;
        boolean deeper = false;
        boolean descends = false;
        Optional<Reach> settled = Optional.empty();
        List<String> steps = Brackets.split(byName(iterator.strip()).replaceFirst("^\\.?/", ""), '/', false);
        for (String text : steps) {
            Matcher step = STEP.matcher(text);
            if (text.isEmpty()) {
                descends = true;
                continue;
            }
            if (!step.matches()) {
                if (!LEAF.matcher(text).matches()) {
                    return WHOLE;
                }
                break;
            }
            List<String> predicates = predicates(step.group(2) == null ? "" : step.group(2));
            if (!predicates.stream().allMatch(predicate -> staysNear(plain(predicate), outerNames))) {
                return WHOLE;
            }
            if (settled.isEmpty() && predicates.stream().anyMatch(isPositional)) {
                settled = Optional.of(new Reach(name, depth, deeper, outerNames));
            }
            name = step.group(1);
            depth++;
            deeper |= descends;
            if (settled.isEmpty()
                    && !predicates.stream().allMatch(test -> plain(test).matches(TAG_TEST))) {
                settled = Optional.of(new Reach(name, depth, deeper, outerNames));
            }
        }
        Reach reach = settled.orElse(new Reach(name, depth, deeper, outerNames));
        return reach.depth() == 0 ? WHOLE : reach;
    }

    /** Text that is not a row of brackets comes back as a way out. */
    private static List<String> predicates(String text) {
        List<String> predicates = new ArrayList<>();
        int at = 0;
        while (at < text.length()) {
            int end = text.charAt(at) == '[' ? Brackets.end(text, at, false) : -1;
            if (end < 0) {
                return List.of("/");
            }
            predicates.add(text.substring(at + 1, end - 1));
            at = end;
        }
        return predicates;
    }

    private static String byName(String expression) {
        return BY_LOCAL_NAME.matcher(expression).replaceAll("*:$2");
    }

    private static String plain(String expression) {
        return STRING.matcher(byName(expression.strip())).replaceAll("''");
    }

    private static boolean staysNear(String expression, Set<String> outerNames) {
        String rest = OUTER_FIELD.matcher(expression).replaceAll(field -> {
            if (field.group(1) != null) {
                outerNames.add(field.group(1));
            }
            return "field";
        });
        return !WAY_OUT.matcher(rest).find();
    }

    boolean isUnit(String localName, int at) {
        return (at == depth || (deeper && at > depth)) && (name.equals("*") || name.equals(localName));
    }

    /** Whether an element at this depth can have units inside it. */
    boolean goesBelow(int at) {
        return deeper || at < depth;
    }
}
