package dev.virga.browse;

/** In JSON and XML, the name is the path by which a rule reads the field. */
public record SourceColumn(String name, String type, boolean nullable) {}
