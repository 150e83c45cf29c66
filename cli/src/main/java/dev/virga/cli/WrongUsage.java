package dev.virga.cli;

/** Options that parse, but make no sense together. It ends the command with status 2. */
final class WrongUsage extends RuntimeException {
    private static final long serialVersionUID = 1;

    WrongUsage(String message) {
        super(message);
    }
}
