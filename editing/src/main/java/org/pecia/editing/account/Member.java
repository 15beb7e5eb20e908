package org.pecia.editing.account;

import static java.util.Objects.requireNonNullElse;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.PeciaException;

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

    /** Refuses a new login that only case, spaces or the form of its letters tell from a colleague's login or name. */
    public static void requireDistinct(String login, List<Member> members) {
        if (members.stream().anyMatch(member -> member.login().equals(login))) {
            return;
        }
        for (Member other : members) {
            if (Stream.of(other.login(), other.name()).map(Member::looks).anyMatch(looks(login)::equals)) {
                throw PeciaException.badInput("Colleagues could not tell \"" + login + "\" from \"" + other.login()
                        + (looks(other.login()).equals(looks(login)) ? "" : "\", who is shown as \"" + other.name())
                        + "\". If it is the same person, write \"" + other.login()
                        + "\". If not, choose another login.");
            }
        }
    }

    private static String looks(String name) {
        return Normalizer.normalize(name, Normalizer.Form.NFKC)
                .replaceAll("\\p{Cf}", "")
                .strip()
                .toLowerCase(Locale.ROOT);
    }
}
