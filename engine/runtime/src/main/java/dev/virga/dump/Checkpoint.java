package dev.virga.dump;

/**
 * A point between two partitions of a dump. No quad that comes after it equals one before it, even if the data changes.
 *
 * @param plan tells apart dumps that are partitioned differently
 * @param partitions how many are finished, of {@code outOf}
 * @param bytes the length of the output up to here
 */
public record Checkpoint(String plan, int partitions, int outOf, long bytes, Totals totals) {}
