package dev.virga.languages.syntax;

import java.util.regex.Pattern;

/** How a language with Turtle's terms writes a row's values in them. Group 1 of each pattern is its content. */
public interface Slots {
    /** A value that stands alone as a term. */
    Pattern bare();

    /** A string in its quotes. */
    Pattern string();

    /** A slot in a string, with its braces. */
    Pattern inString();

    /** The rule's variable for what a slot holds. */
    String variable(String content);

    String exampleTerms();

    String exampleIris();

    String howToDeclare(String prefix);
}
