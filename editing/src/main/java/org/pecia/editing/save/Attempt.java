package org.pecia.editing.save;

import java.util.UUID;

/** A text on its way to the database, under the id by which it is found again if the reply is lost. */
public record Attempt(UUID id, String text) {
    public static Attempt of(String text) {
        return new Attempt(UUID.randomUUID(), text);
    }
}
