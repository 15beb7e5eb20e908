package org.pecia.editing.account;

import static java.util.Objects.requireNonNullElse;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * A person. Their name is their login unless an admin has given them one.
 *
 * @param role null once they have been removed
 */
public record Member(
        String login,
        @Nullable String displayName,
        @Nullable Role role,
        boolean canLogIn) {
    public enum Role {
        READER,
        /** Has a reader's rights, and starts in suggesting mode. */
        REVIEWER,
        EDITOR,
        ADMIN;

        public String stored() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    public String name() {
        return requireNonNullElse(displayName, login);
    }
}
