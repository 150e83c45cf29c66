package dev.virga.files;

import dev.virga.model.TermType;

/** A lexical form in a file, with its natural datatype or language. */
public record Value(String text, TermType type) {
    public Value(String text) {
        this(text, TermType.STRING);
    }
}
