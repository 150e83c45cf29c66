package dev.virga.mapping.store;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.IdClass;
import jakarta.persistence.Table;

@Entity
@IdClass(SecretRow.Key.class)
@Table(name = "secret")
@SuppressWarnings("NullAway.Init") // Hibernate sets the fields
class SecretRow {
    record Key(String project, String name) {}

    @Id
    String project;

    @Id
    String name;

    byte[] sealed;
}
