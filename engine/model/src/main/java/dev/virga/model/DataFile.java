package dev.virga.model;

import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/** A source that is a CSV file. Its delimiter and encoding are recognised unless they are given. */
public record DataFile(
        String name,
        TextFile file,
        @Nullable Character delimiter,
        @Nullable Charset encoding) {}
