package org.pecia.editing.store;

import java.util.List;
import java.util.UUID;

/**
 * A text on its way to the database, under the id by which it is found again if the reply is lost.
 *
 * @param suggestions those that the text has taken in, whose authors the revision credits
 */
public record Attempt(UUID id, String text, List<UUID> suggestions) {
    public static Attempt of(String text) {
        return new Attempt(UUID.randomUUID(), text, List.of());
    }
}
