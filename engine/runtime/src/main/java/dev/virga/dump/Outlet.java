package dev.virga.dump;

import dev.virga.Format;
import java.io.OutputStream;

/** Where a dump writes one document. The stream is given whole statements, by one thread at a time, and is flushed but not closed. */
public record Outlet(Format format, Compression compression, OutputStream stream) {}
