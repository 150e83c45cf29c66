package dev.virga.runtime.write;

import dev.virga.runtime.row.Rows;

/** One document in one format, written a row at a time. */
interface Document {
    void begin();

    void row(Rows rows);

    void end();
}
