package dev.virga.model;

import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Chooses the file in an archive that a path means. */
final class Members {
    private static final int MOST_LISTED = 20;

    /** What file managers leave behind. */
    private static final Pattern LITTER =
            Pattern.compile("(?is)(.*/)?(__MACOSX/.*|\\.[^/]*|Thumbs\\.db|desktop\\.ini)");

    private final TextFile file;
    private final String wanted;

    Members(TextFile file, Path archive) {
        this.file = file;
        wanted = IntStream.range(archive.getNameCount(), file.path().getNameCount())
                .mapToObj(i -> file.path().getName(i).toString())
                .collect(joining("/"));
    }

    /** Whether the path goes on into the archive. */
    boolean isNamed() {
        return !wanted.isEmpty();
    }

    boolean isNamed(String member) {
        return plain(member).equals(wanted);
    }

    /** The path may leave out the member's folders, or all of its name, if only one fits. */
    String choose(List<String> members) {
        List<String> data = members.stream()
                .filter(name -> !LITTER.matcher(plain(name)).matches())
                .toList();
        List<String> exact = members.stream().filter(this::isNamed).toList();
        List<String> fitting = exact.isEmpty()
                ? data.stream()
                        .filter(name -> !isNamed() || plain(name).endsWith("/" + wanted))
                        .toList()
                : exact;
        if (fitting.size() == 1) {
            return fitting.getFirst();
        }
        if (data.isEmpty()) {
            throw file.error(0, "the archive holds no file", null);
        }
        throw file.error(
                0,
                fitting.isEmpty()
                        ? "the archive has no " + wanted + "; it holds " + listed(data)
                        : "the archive holds several files: " + listed(fitting) + "; name one, as in "
                                + file.onDisk().getFileName() + "/" + plain(fitting.getFirst()),
                null);
    }

    private static String listed(List<String> names) {
        return names.stream().limit(MOST_LISTED).map(Members::plain).collect(joining(", "))
                + (names.size() > MOST_LISTED ? " and " + (names.size() - MOST_LISTED) + " more" : "");
    }

    private static String plain(String member) {
        return member.replace('\\', '/').replaceFirst("^\\.?/", "");
    }
}
