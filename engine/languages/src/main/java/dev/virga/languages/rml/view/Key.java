package dev.virga.languages.rml.view;

import java.util.List;

/** The variables by which a row is numbered, none of which is NULL. All keys of one {@link Numbering} are equally wide. */
record Key(List<String> group, List<String> order) {
    List<String> all() {
        return Scaffolding.joined(group, order);
    }
}
