package dev.virga.languages.obda;

import dev.virga.error.Location;

/** One mapping of a collection, with its target not yet parsed. */
record Entry(Location location, Location targetLocation, String target, String sql) {}
