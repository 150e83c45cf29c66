package dev.virga.query.protocol;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;

/** A media type or range with its parameters, all in lower case. */
record MediaRange(String type, Map<String, String> parameters) {
    static MediaRange parse(String text) {
        String[] parts = text.toLowerCase(Locale.ROOT).split(";", -1);
        Map<String, String> parameters = new HashMap<>();
        for (int i = 1; i < parts.length; i++) {
            String[] pair = parts[i].split("=", 2);
            if (pair.length == 2) {
                parameters.put(pair[0].strip(), pair[1].strip().replace("\"", ""));
            }
        }
        return new MediaRange(parts[0].strip(), parameters);
    }

    /** The weight in an Accept header. One that is not a number counts as left out. */
    double quality() {
        String quality = parameters.getOrDefault("q", "");
        return quality.matches("\\d+\\.?\\d*|\\.\\d+") ? Double.parseDouble(quality) : 1;
    }
}
