package dev.virga.functions.link;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.virga.error.ErrorCode;
import dev.virga.error.Location;
import dev.virga.error.VirgaException;
import dev.virga.model.TextFile;
import java.io.IOException;
import java.nio.channels.ClosedByInterruptException;
import java.nio.channels.FileLockInterruptionException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A ledger in a {@link LinkCsv CSV} file, which is made when there is a link to keep, and read again when it changes. */
public final class FileLedger implements Ledger {
    private final Path path;
    private final Map<String, Link> links = new HashMap<>();

    /** Tells the version of the file that {@code links} holds from others. It is empty for no file, and null if unknown. */
    private @Nullable List<?> version = List.of();

    /** Whether a spreadsheet has saved the file in a code page, so that UTF-8 must not be added to it. */
    private boolean legacy;

    public FileLedger(Path path) {
        this.path = path;
    }

    @Override
    public synchronized Map<String, Link> find(Collection<String> values) {
        refresh();
        return standing(values.stream());
    }

    @Override
    public synchronized List<Link> linksTo(Collection<String> iris) {
        refresh();
        Set<String> wanted = Set.copyOf(iris);
        return links.values().stream()
                .filter(link -> link.iri().filter(wanted::contains).isPresent())
                .toList();
    }

    @Override
    public synchronized Page list(Set<Link.State> states, Order order, int offset, int limit) {
        refresh();
        List<Link> all = links.values().stream()
                .filter(link -> states.contains(link.state()))
                .toList();
        return new Page(
                all.stream()
                        .sorted(order.comparator())
                        .skip(offset)
                        .limit(limit)
                        .toList(),
                all.size());
    }

    @Override
    public synchronized Map<String, Link> record(List<Link> decided) {
        return change(file -> {
            List<Link> fresh = decided.stream()
                    .filter(link -> Optional.ofNullable(links.get(link.value()))
                            .filter(old -> old.standsUnder(link.settings()))
                            .isEmpty())
                    .toList();
            fresh.forEach(link -> links.put(link.value(), link));
            if (!legacy && file.isLinesUnder(LinkCsv.HEADER.getBytes(UTF_8))) {
                file.append(lines(fresh.stream()).getBytes(UTF_8));
            } else {
                rewrite(file);
            }
            return standing(decided.stream().map(Link::value));
        });
    }

    @Override
    public synchronized void replace(List<Link> decided) {
        change(file -> {
            decided.forEach(link -> links.put(link.value(), link));
            rewrite(file);
            return decided;
        });
    }

    @Override
    public synchronized int forgetAutomatic() {
        return change(file -> {
            int before = links.size();
            if (links.values().removeIf(Link::isAutomatic)) {
                rewrite(file);
            }
            return before - links.size();
        });
    }

    private Map<String, Link> standing(Stream<String> values) {
        return values.distinct()
                .map(links::get)
                .filter(Objects::nonNull)
                .collect(Collectors.toMap(Link::value, link -> link));
    }

    private void rewrite(SharedFile file) throws IOException {
        legacy = false;
        file.replace(
                (LinkCsv.HEADER + lines(links.values().stream().sorted(Order.VALUE.comparator()))).getBytes(UTF_8));
    }

    private static String lines(Stream<Link> links) {
        return links.map(LinkCsv::line).collect(Collectors.joining());
    }

    private <T> T change(SharedFile.Work<T> work) {
        try {
            return SharedFile.hold(path, file -> {
                load();
                // Should the write fail, the links in memory are not the file's.
                version = null;
                T result = work.with(file);
                version = versionOnDisk();
                return result;
            });
        } catch (IOException e) {
            throw failure("written", e);
        }
    }

    private void refresh() {
        try {
            if (versionOnDisk().equals(version)) {
                return;
            }
            try {
                SharedFile.hold(path, file -> load());
            } catch (FileSystemException readOnly) {
                load();
            }
        } catch (IOException e) {
            throw failure("read", e);
        }
    }

    /** Of several lines for a value, the last holds, except that the linker's never outranks a person's. */
    private Map<String, Link> load() throws IOException {
        List<?> current = versionOnDisk();
        if (!current.equals(version)) {
            legacy = false;
            List<LinkCsv.Row> rows =
                    current.isEmpty() ? List.of() : LinkCsv.read(new TextFile(path, name()), warning -> legacy = true);
            links.clear();
            rows.forEach(row -> links.merge(
                    row.link().value(),
                    row.link(),
                    (old, later) -> later.isAutomatic() && !old.isAutomatic() ? old : later));
            version = current;
        }
        return links;
    }

    private List<?> versionOnDisk() throws IOException {
        if (!Files.exists(path)) {
            return List.of();
        }
        BasicFileAttributes file = Files.readAttributes(path, BasicFileAttributes.class);
        return List.of(file.size(), file.lastModifiedTime(), String.valueOf(file.fileKey()));
    }

    /** With its folder, as the file of labels may have the same name. */
    private String name() {
        return path.subpath(Math.max(0, path.getNameCount() - 2), path.getNameCount())
                .toString();
    }

    private VirgaException failure(String done, IOException cause) {
        if (cause instanceof ClosedByInterruptException || cause instanceof FileLockInterruptionException) {
            return Remote.cancelled(cause);
        }
        String reason = switch (cause) {
            case AccessDeniedException e -> "permission denied";
            case FileAlreadyExistsException e -> "a file is in the way of its folder";
            case FileSystemException e when e.getReason() != null -> e.getReason();
            default -> String.valueOf(cause.getMessage());
        };
        return new VirgaException(
                ErrorCode.INVALID_PROJECT,
                new Location(name(), 0),
                "the ledger cannot be " + done + " (" + reason
                        + "); put that right, or name another file in the function's key ledger",
                cause);
    }
}
