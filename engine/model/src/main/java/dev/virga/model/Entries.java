package dev.virga.model;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.nio.ByteBuffer;
import java.util.AbstractMap;
import java.util.AbstractSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The entries of a table function, in order, and indexed both ways. They are packed into one array: as objects, a million take
 * several times the memory, and each lookup misses the processor's cache seven times rather than twice.
 */
final class Entries extends AbstractMap<List<String>, String> {
    /** An entry is three integers, and then the UTF-8 of its key and of its IRI. */
    private static final int KEY_LENGTH = 0;

    private static final int IRI_LENGTH = 4;
    private static final int NEXT_OF_IRI = 8;
    private static final int HEADER = 12;

    /** An empty header stands here, which no entry uses. */
    private static final int NONE = 0;

    private static final int FIRST = HEADER;

    private final int size;
    private final int[] byKey;
    private final int[] byIri;
    private ByteBuffer data = ByteBuffer.allocate(1024).position(FIRST);
    private int iris;

    /** No argument has a NUL, which no text file does. */
    Entries(Map<List<String>, String> entries) {
        size = entries.size();
        byKey = new int[Integer.highestOneBit(size | 1) * 4];
        byIri = new int[byKey.length];
        entries.forEach((arguments, iri) -> add(key(arguments), iri.getBytes(UTF_8)));
    }

    private void add(byte[] key, byte[] iri) {
        int entry = data.position();
        int end = Math.addExact(entry, HEADER + key.length + iri.length);
        if (end > data.capacity()) {
            data = ByteBuffer.allocate(Math.max(end, entry + entry / 2)).put(data.flip());
        }
        int iriSlot = slot(byIri, iri, true);
        iris += byIri[iriSlot] == NONE ? 1 : 0;
        data.putInt(key.length)
                .putInt(iri.length)
                .putInt(byIri[iriSlot])
                .put(key)
                .put(iri);
        byIri[iriSlot] = entry;
        byKey[slot(byKey, key, false)] = entry;
    }

    boolean isInjective() {
        return iris == size;
    }

    List<List<String>> keysOf(String iri) {
        List<List<String>> keys = new ArrayList<>();
        for (int entry = byIri[slot(byIri, iri.getBytes(UTF_8), true)];
                entry != NONE;
                entry = data.getInt(entry + NEXT_OF_IRI)) {
            keys.add(arguments(entry));
        }
        return keys.reversed();
    }

    @Override
    public @Nullable String get(@Nullable Object key) {
        int entry = key instanceof List<?> arguments ? byKey[slot(byKey, key(arguments), false)] : NONE;
        return entry == NONE ? null : text(entry, true);
    }

    /** The IRI of each key of one argument, or null, all in UTF-8. */
    List<byte @Nullable []> getAll(List<byte[]> keys) {
        int[] slots = new int[keys.size()];
        int[] waiting = new int[keys.size()];
        for (int i = 0; i < slots.length; i++) {
            slots[i] = home(keys.get(i));
            waiting[i] = i;
        }
        List<byte @Nullable []> found = new ArrayList<>(Collections.<byte @Nullable []>nCopies(slots.length, null));
        int[] entries = new int[slots.length];
        int[] ends = new int[slots.length];
        byte[] lastBytes = new byte[slots.length];
        // All keys probe in step, and each read has a short loop of its own, so that many wait for memory at once.
        for (int left = slots.length; left > 0; ) {
            for (int i = 0; i < left; i++) {
                entries[i] = byKey[slots[waiting[i]]];
            }
            for (int i = 0; i < left; i++) {
                ends[i] = end(entries[i], true);
            }
            for (int i = 0; i < left; i++) {
                lastBytes[i] = data.get(ends[i] - 1);
            }
            int probed = left;
            left = 0;
            for (int i = 0; i < probed; i++) {
                int key = waiting[i];
                if (entries[i] == NONE) {
                    continue;
                }
                if (has(entries[i], keys.get(key), false)) {
                    found.set(key, Arrays.copyOfRange(data.array(), start(entries[i], true), ends[i]));
                } else {
                    slots[key] = (slots[key] + 1) & (byKey.length - 1);
                    waiting[left++] = key;
                }
            }
        }
        return found;
    }

    @Override
    public Set<Entry<List<String>, String>> entrySet() {
        return new AbstractSet<>() {
            @Override
            public int size() {
                return size;
            }

            @Override
            public Iterator<Entry<List<String>, String>> iterator() {
                return Stream.iterate(FIRST, entry -> entry < data.position(), entry -> end(entry, true))
                        .map(entry -> Map.entry(arguments(entry), text(entry, true)))
                        .iterator();
            }
        };
    }

    /** The slot of an index that has this text, or the empty one where it belongs. */
    private int slot(int[] index, byte[] text, boolean isIri) {
        int slot = home(text);
        while (index[slot] != NONE && !has(index[slot], text, isIri)) {
            slot = (slot + 1) & (index.length - 1);
        }
        return slot;
    }

    private boolean has(int entry, byte[] text, boolean isIri) {
        return Arrays.equals(text, 0, text.length, data.array(), start(entry, isIri), end(entry, isIri));
    }

    /** The hashes of similar texts are close, and would form long runs if they were not spread. */
    private int home(byte[] text) {
        return (Arrays.hashCode(text) * 0x9E3779B9) >>> Integer.numberOfLeadingZeros(byKey.length - 1);
    }

    private static byte[] key(List<?> arguments) {
        return (arguments.size() == 1
                        ? arguments.getFirst().toString()
                        : arguments.stream().map(Object::toString).collect(joining("\0")))
                .getBytes(UTF_8);
    }

    private List<String> arguments(int entry) {
        return List.of(text(entry, false).split("\0", -1));
    }

    private String text(int entry, boolean isIri) {
        return new String(data.array(), start(entry, isIri), end(entry, isIri) - start(entry, isIri), UTF_8);
    }

    private int start(int entry, boolean isIri) {
        return entry + HEADER + (isIri ? data.getInt(entry + KEY_LENGTH) : 0);
    }

    private int end(int entry, boolean isIri) {
        return start(entry, isIri) + data.getInt(entry + (isIri ? IRI_LENGTH : KEY_LENGTH));
    }
}
