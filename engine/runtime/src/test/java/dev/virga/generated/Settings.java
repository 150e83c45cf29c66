package dev.virga.generated;

import net.jqwik.api.lifecycle.AroundPropertyHook;
import net.jqwik.api.lifecycle.PropertyExecutionResult;
import net.jqwik.api.lifecycle.PropertyExecutor;
import net.jqwik.api.lifecycle.PropertyLifecycleContext;

/** Takes a property's seed and number of worlds from system properties, which jqwik's annotation cannot. */
final class Settings implements AroundPropertyHook {
    /** The seed of one world to run alone, or null. */
    static final Long WORLD = Long.getLong("virga.world");

    @Override
    public PropertyExecutionResult aroundProperty(PropertyLifecycleContext context, PropertyExecutor property) {
        context.attributes().setSeed(System.getProperty("virga.seed", "1"));
        context.attributes().setTries(WORLD == null ? Integer.getInteger("virga.tries", 12) : 1);
        return property.execute();
    }
}
