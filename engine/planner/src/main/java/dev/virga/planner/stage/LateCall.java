package dev.virga.planner.stage;

import dev.virga.model.UriFunction;
import java.util.List;

/**
 * A function that is called on rows after the SQL.
 *
 * @param arguments their columns
 * @param required whether a row goes if the function gives nothing
 */
public record LateCall(UriFunction function, List<Integer> arguments, boolean required) {}
