package dev.virga.service.admission;

import java.util.HashMap;
import java.util.Map;

/** How much of something each caller holds. One who holds nothing takes no memory. */
final class Tally {
    private final long mostOfOne;
    private final long mostOfAll;
    private final Map<String, Long> held = new HashMap<>();
    private long total;

    Tally(long mostOfOne, long mostOfAll) {
        this.mostOfOne = mostOfOne;
        this.mostOfAll = mostOfAll;
    }

    synchronized boolean take(String caller, long amount) {
        if (held.getOrDefault(caller, 0L) + amount > mostOfOne || total + amount > mostOfAll) {
            return false;
        }
        add(caller, amount);
        return true;
    }

    synchronized void giveBack(String caller, long amount) {
        add(caller, -amount);
    }

    private void add(String caller, long amount) {
        total += amount;
        held.merge(caller, amount, Long::sum);
        held.remove(caller, 0L);
    }
}
