package dev.virga.generated;

/** The variables of one query. */
final class Names {
    private final Dice dice;
    private int count;

    Names(Dice dice) {
        this.dice = dice;
    }

    String fresh() {
        return "v" + count++;
    }

    /** One that may be in use anywhere, which makes patterns that are not well designed. */
    String freshOrReused() {
        return count > 0 && dice.percent(6) ? "v" + dice.between(0, count - 1) : fresh();
    }

    /** It is never reused by chance, since Jena lets the inside of GRAPH see it. */
    String graph() {
        return "g" + count++;
    }

    String computed() {
        return Pattern.COMPUTED + count++;
    }
}
