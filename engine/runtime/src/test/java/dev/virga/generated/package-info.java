/** Random schemas, rows, rules and queries, on which Virga must agree with the reference. */
package dev.virga.generated;
