package dev.virga.materializer;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The part of a file that a {@code Range} header asks for. It is empty if the file has none of it. */
record ByteRange(long start, long end) {
    private static final Pattern ONE = Pattern.compile("bytes=(?:(\\d+)-(\\d*)|-(\\d+))", Pattern.CASE_INSENSITIVE);

    /** None for a header that HTTP lets a server ignore: a malformed one, another unit, or several ranges. */
    static Optional<ByteRange> parse(String header, long size) {
        Matcher range = ONE.matcher(header.strip());
        if (!range.matches()) {
            return Optional.empty();
        }
        if (range.group(3) != null) {
            return Optional.of(new ByteRange(size - atMost(size, range.group(3)), size));
        }
        long start = atMost(Long.MAX_VALUE, range.group(1));
        long last = range.group(2).isEmpty() ? Long.MAX_VALUE : atMost(Long.MAX_VALUE, range.group(2));
        return last < start
                ? Optional.empty()
                : Optional.of(new ByteRange(Math.min(start, size), Math.min(last, size - 1) + 1));
    }

    long length() {
        return end - start;
    }

    private static long atMost(long limit, String digits) {
        try {
            return Math.min(limit, Long.parseLong(digits));
        } catch (NumberFormatException tooLarge) {
            return limit;
        }
    }
}
