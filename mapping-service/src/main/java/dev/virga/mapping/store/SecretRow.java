package dev.virga.mapping.store;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;

@Entity
@Table(name = "secret")
@SuppressWarnings("NullAway.Init") // Hibernate sets the fields
class SecretRow {
    @Id
    String project;

    @Id
    String name;

    byte[] sealed;
}
