package dev.virga.dump;

/** How far a dump is. The {@code fraction} of its work, from 0 to 1, is an estimate, and stays 0 while files are loaded. */
public record Progress(double fraction, long quads) {}
