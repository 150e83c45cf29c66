package dev.virga;

import dev.virga.error.VirgaException;
import dev.virga.planner.plan.Lists;
import java.util.List;

/** A dump's report, with a fault that was found before the dump began as its first example. */
record WithFault(Report dump, VirgaException fault) implements Report {
    @Override
    public long quads() {
        return dump.quads();
    }

    @Override
    public long invalidIris() {
        return dump.invalidIris();
    }

    @Override
    public long illTypedLiterals() {
        return dump.illTypedLiterals();
    }

    @Override
    public List<String> examples() {
        return Lists.concat(List.of(String.valueOf(fault.getMessage())), dump.examples());
    }
}
