package dev.virga.dump;

/** @param fraction an estimate of how much of the work is done, from 0 to 1; it stays 0 while files are loaded */
public record Progress(double fraction, long quads) {}
