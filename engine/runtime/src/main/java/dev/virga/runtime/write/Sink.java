package dev.virga.runtime.write;

import static java.nio.charset.StandardCharsets.UTF_8;

/** Where a writer puts its bytes. */
interface Sink {
    void write(byte[] bytes, int from, int to);

    default void write(byte[] bytes) {
        write(bytes, 0, bytes.length);
    }

    static byte[] bytes(String text) {
        return text.getBytes(UTF_8);
    }
}
