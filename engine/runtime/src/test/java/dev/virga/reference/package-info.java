/** What a project means, worked out in the plainest way. It shares only the readers and the model with the engine. */
package dev.virga.reference;
