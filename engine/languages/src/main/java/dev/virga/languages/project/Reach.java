package dev.virga.languages.project;

import dev.virga.model.confine.Folders;

/** Where a project's files may lie. */
sealed interface Reach {
    /** For someone who runs their own project. */
    record Anywhere() implements Reach {}

    /**
     * For a project that is to be sent: in its folder, by a path that would find them in a copy of the folder too. Data
     * that is named by an absolute path elsewhere is the server's to find, or to refuse.
     */
    record Portable() implements Reach {}

    /** On a server: in the project's folder, or for data in the operator's folders, and through no link that leaves. */
    record Confined(Folders dataFolders) implements Reach {}
}
