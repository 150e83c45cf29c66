package dev.virga.files.json;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import dev.virga.files.nesting.Brackets;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Cuts a JSONPath into segments. A malformed one is an {@link IllegalArgumentException} that says why. */
final class PathText {
    private static final Pattern ROOT = Pattern.compile("[$@](?=$|[.\\[])");
    private static final Pattern UP = Pattern.compile("\\.\\./|(\\^+)\\.?");
    private static final Pattern STRICT_NAME = Pattern.compile("[\\w@$:#\\-\\P{ASCII}]+");
    private static final Pattern LENIENT_NAME = Pattern.compile("[^.\\[\\]]+");
    private static final Pattern FUNCTION = Pattern.compile(Library.FUNCTION);
    private static final Pattern QUOTED = Pattern.compile(Library.QUOTED);
    private static final Pattern INDEX = Pattern.compile("-?\\d{1,9}");
    private static final Pattern SLICE =
            Pattern.compile("(-?\\d{1,9})?\\s*:\\s*(-?\\d{1,9})?(?:\\s*:\\s*(-?\\d{1,9})?)?");
    private static final JsonMapper STRINGS = JsonMapper.builder()
            .enable(JsonReadFeature.ALLOW_SINGLE_QUOTES, JsonReadFeature.ALLOW_BACKSLASH_ESCAPING_ANY_CHARACTER)
            .build();

    private final boolean lenient;
    private final List<Segment> segments = new ArrayList<>();
    private String rest;

    private PathText(String text, boolean lenient) {
        this.lenient = lenient;
        rest = text.strip();
    }

    static List<Segment> parse(String text, boolean lenient) {
        PathText path = new PathText(text, lenient);
        path.start();
        while (!path.rest.isEmpty()) {
            path.segment();
        }
        return List.copyOf(path.segments);
    }

    private void start() {
        Matcher root = ROOT.matcher(rest);
        if (root.lookingAt()) {
            rest = rest.substring(1).replaceFirst("^\\.(?=\\^|$)", "");
        }
        for (Matcher up = UP.matcher(rest); up.lookingAt(); up = UP.matcher(rest)) {
            segments.add(new Segment.Up(up.group(1) == null ? 1 : up.group(1).length()));
            rest = rest.substring(up.end());
        }
        if (rest.equals(".")) {
            rest = "";
        } else if (!rest.isEmpty() && !rest.startsWith(".") && !rest.startsWith("[")) {
            rest = "." + rest;
        }
    }

    private void segment() {
        if (FUNCTION.matcher(rest).matches()) {
            segments.add(Library.function(rest));
            rest = "";
            return;
        }
        boolean descends = take("..");
        boolean dotted = descends || take(".");
        Segment selector;
        if (rest.startsWith("[")) {
            selector = bracketed();
        } else if (dotted) {
            selector = take("*") ? new Segment.Every() : new Segment.Member(name());
        } else {
            throw unexpected();
        }
        if (descends) {
            segments.add(new Segment.Descent());
        } else if (lenient && selector instanceof Segment.Member) {
            segments.add(new Segment.Spread());
        }
        // A descent reaches every object as a member, so none needs to be tested as itself too.
        segments.add(
                descends && selector instanceof Segment.Filter filter
                        ? new Segment.Filter(filter.test(), false, filter.usesRoot())
                        : selector);
    }

    private String name() {
        Matcher name = (lenient ? LENIENT_NAME : STRICT_NAME).matcher(rest);
        if (!name.lookingAt()) {
            throw unexpected();
        }
        rest = rest.substring(name.end());
        return name.group();
    }

    private Segment bracketed() {
        int end = Brackets.end(rest, 0, true);
        if (end < 0) {
            throw new IllegalArgumentException("a bracket or a quote is not closed");
        }
        List<Segment> selectors = Brackets.split(rest.substring(1, end - 1), ',', true).stream()
                .map(selector -> selector(selector.strip()))
                .toList();
        rest = rest.substring(end);
        return selectors.size() == 1 ? selectors.getFirst() : new Segment.Union(selectors);
    }

    private Segment selector(String text) {
        if (text.equals("*")) {
            return new Segment.Every();
        }
        if (text.startsWith("?")) {
            return Library.filter(text.substring(1), lenient);
        }
        if (INDEX.matcher(text).matches()) {
            int index = Integer.parseInt(text);
            return index < 0
                    ? slice(text, index == -1 ? null : String.valueOf(index + 1), 1)
                    : new Segment.Index(index);
        }
        Matcher slice = SLICE.matcher(text);
        if (slice.matches()) {
            return slice(slice.group(1), slice.group(2), slice.group(3) == null ? 1 : Integer.parseInt(slice.group(3)));
        }
        if (QUOTED.matcher(text).matches()) {
            return new Segment.Member(unquoted(text));
        }
        throw new IllegalArgumentException("[" + text + "] is not a quoted name, an index, a slice, * or a filter");
    }

    /** The library's slices go wrong when only one bound is negative, and have no step. */
    private static Segment slice(@Nullable String start, @Nullable String end, int step) {
        return new Segment.Evaluated(node -> {
            int size = node.items.size();
            int low = step > 0 ? 0 : -1;
            int high = low + size;
            int from = start == null ? (step > 0 ? low : high) : Math.clamp(position(start, size), low, high);
            int to = end == null ? (step > 0 ? high : low) : Math.clamp(position(end, size), low, high);
            return IntStream.iterate(from, i -> (long) step * (to - i) > 0, i -> i + step)
                    .mapToObj(node.items::get)
                    .toList();
        });
    }

    private static int position(String bound, int size) {
        int index = Integer.parseInt(bound);
        return index < 0 ? size + index : index;
    }

    static String unquoted(String text) {
        try {
            return STRINGS.readValue(text, String.class);
        } catch (JsonProcessingException malformed) {
            throw new IllegalArgumentException(text + " has a malformed escape", malformed);
        }
    }

    private boolean take(String mark) {
        boolean found = rest.startsWith(mark);
        rest = found ? rest.substring(mark.length()) : rest;
        return found;
    }

    private IllegalArgumentException unexpected() {
        return new IllegalArgumentException(
                rest.isEmpty()
                        ? "a name is missing at the end"
                        : "\"" + rest + "\" is unexpected; write an unusual name as $['the name']");
    }
}
