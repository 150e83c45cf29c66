package dev.virga.planner.stage;

import dev.virga.planner.plan.Plan;
import dev.virga.planner.plan.Plan.Join;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** One kind of step that staging takes. Steps over few rows go first, since their keys narrow the others. */
abstract class Pass {
    static final int LARGE = Integer.MAX_VALUE - 1;

    private static final int MOST_STEPS_SIZED = 8;

    final Narrowing narrowing;

    Pass(Narrowing narrowing) {
        this.narrowing = narrowing;
    }

    /** Whether the plan has a step in it. */
    abstract boolean concerns(Plan plan);

    /** Whether a plan that has a step is one. */
    abstract boolean isStep(Plan plan);

    abstract int size(Site step);

    /** What takes the step's place. */
    abstract Plan take(Site step);

    final Plan over(Site start) {
        if (concerns(start.node()) && isStep(start.node())) {
            return take(start);
        }
        Site site = start;
        for (Optional<Site.Child> next = next(site); next.isPresent(); next = next(site)) {
            site = site.with(next.get().replace().apply(over(next.get().site())));
        }
        return site.node();
    }

    private Optional<Site.Child> next(Site site) {
        if (!(site.node() instanceof Join)) {
            return site.children(this::concerns).findFirst();
        }
        List<Site.Child> waiting = site.children(this::concerns).toList();
        Site.Child smallest = null;
        int least = Integer.MAX_VALUE;
        for (Site.Child child : waiting) {
            int size = waiting.size() == 1 ? 0 : leastSize(child.site());
            if (narrowing.isSmallEnough(size)) {
                return Optional.of(child);
            }
            if (smallest == null || size < least) {
                least = size;
                smallest = child;
            }
        }
        return Optional.ofNullable(smallest);
    }

    private int leastSize(Site site) {
        int least = Integer.MAX_VALUE;
        for (Site step : steps(site).limit(MOST_STEPS_SIZED).toList()) {
            least = narrowing.isSmallEnough(least) ? least : Math.min(least, size(step));
        }
        return least;
    }

    private Stream<Site> steps(Site site) {
        return isStep(site.node())
                ? Stream.of(site)
                : site.children(this::concerns).flatMap(child -> steps(child.site()));
    }
}
