package dev.virga.model;

/** A variable that is computed from those of the body and of earlier definitions. It costs nothing unless it is used. */
public record Definition(String variable, Formula formula) {}
