/** Runs the public suites and benchmark data of the shared folder through the facade. */
package dev.virga.suite;
