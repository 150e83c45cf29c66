package dev.virga.languages.project;

import java.util.HashSet;
import java.util.Set;

/** Keeps the names of databases and files apart. */
final class SourceNames {
    private final Set<String> taken = new HashSet<>();

    /** The wanted name, or else that with a number. */
    String claim(String wanted) {
        String name = wanted;
        for (int number = 2; !taken.add(name); number++) {
            name = wanted + "#" + number;
        }
        return name;
    }
}
