package dev.virga.planner.unfold;

/** Says that an operator has no exact SQL form here, and why. The placer then gives it to Jena. */
public final class NotInSql extends RuntimeException {
    private static final long serialVersionUID = 1;

    public NotInSql(String reason) {
        super(reason, null, false, false);
    }
}
