package dev.virga.service;

import dev.virga.error.VirgaException;
import dev.virga.model.Limits;
import io.quarkus.runtime.configuration.ConfigurationException;
import java.util.Optional;

/** A service's own settings. They bypass Quarkus's configuration, which would expand a <code>${</code> in a token. */
public final class Environment {
    private Environment() {}

    public static Optional<String> optional(String name) {
        return Optional.ofNullable(System.getenv(name)).filter(value -> !value.isBlank());
    }

    public static String required(String name) {
        return optional(name).orElseThrow(() -> refusal("the environment variable " + name + " must be set"));
    }

    public static int number(String name, int usual, int least, int most) {
        String text = optional(name).orElse(Integer.toString(usual)).strip();
        if (!text.matches("\\d{1,9}") || Integer.parseInt(text) < least || Integer.parseInt(text) > most) {
            throw refusal(name + " must be a whole number from " + least + " to " + most);
        }
        return Integer.parseInt(text);
    }

    /** What one query may cost in a service that many share. */
    public static Limits limits() {
        try {
            return Limits.SHARED.with(System.getenv());
        } catch (VirgaException e) {
            throw refusal(e.detail());
        }
    }

    /** Thrown during the start, this ends the process with status 1 and the message alone. */
    public static RuntimeException refusal(String message) {
        return new ConfigurationException(message);
    }
}
