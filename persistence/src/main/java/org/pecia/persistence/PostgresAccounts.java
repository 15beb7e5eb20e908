package org.pecia.persistence;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.PeciaException;
import org.pecia.editing.Progress;
import org.pecia.editing.account.AccountStore;
import org.pecia.editing.account.Member;
import org.pecia.editing.text.Storable;
import org.postgresql.util.PasswordUtil;

record PostgresAccounts(Pool pool, Endpoint endpoint) implements AccountStore {
    @Override
    public List<Member> members() {
        return pool.call(Sql.of("""
SELECT login, name, can_log_in, CASE WHEN role = 'reader' AND login IN (SELECT pecia.reviewers()) THEN 'reviewer' ELSE role END AS role
FROM pecia.members()""")
                .list(row -> new Member(
                        row.getString("login"),
                        row.getString("name"),
                        row.getString("role") == null
                                ? null
                                : Member.Role.valueOf(row.getString("role").toUpperCase(Locale.ROOT)),
                        row.getBoolean("can_log_in"))));
    }

    @Override
    public void add(String login, Member.Role role, @Nullable String password, @Nullable String name) {
        Storable.check(login + name, "The name");
        pool.call(Sql.of(
                        "SELECT pecia.add_member(?, ?, ?, ?)",
                        login,
                        role.stored(),
                        password == null ? null : verifier(password),
                        name)
                .run());
    }

    @Override
    public void setRole(String login, Member.Role role) {
        if (login.equals(endpoint.login()) && role != Member.Role.ADMIN) {
            throw PeciaException.badInput("You cannot lower your own role. Ask another admin.");
        }
        pool.call(Sql.of("SELECT pecia.set_role(?, ?)", login, role.stored()).run());
    }

    @Override
    public void setName(String login, String name) {
        Storable.check(name, "The name");
        pool.call(Sql.of("SELECT pecia.set_name(?, ?)", login, name).run());
    }

    @Override
    public void setPassword(String login, String password) {
        String verifier = verifier(password);
        // PostgreSQL lets every login change its own. A verifier holds no quote.
        pool.call((login.equals(endpoint.login())
                        ? Sql.of("ALTER ROLE SESSION_USER PASSWORD '" + verifier + "'")
                        : Sql.of("SELECT pecia.set_password(?, ?)", login, verifier))
                .run());
    }

    @Override
    public int remove(String login) {
        pool.call(Sql.of("SELECT pecia.remove_member(?)", login).run());
        return pool.call(Sql.of("SELECT pecia.disconnect_former_members()").one(row -> row.getInt(1)));
    }

    @Override
    public Map<UUID, List<String>> restrictions() {
        return pool
                .call(Sql.of("SELECT * FROM pecia.restrictions()")
                        .list(row -> Map.entry(row.getObject(1, UUID.class), List.of((String[])
                                row.getArray(2).getArray()))))
                .stream()
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
    }

    @Override
    public void restrict(UUID document, @Nullable List<String> logins) {
        pool.call(Sql.of(
                        "SELECT pecia.restrict_document(?, ?::text[])",
                        document,
                        logins == null ? null : logins.toArray(String[]::new))
                .run());
    }

    @Override
    public Contents backUp(Path file, Progress progress) {
        return Backups.write(endpoint, file, progress);
    }

    @Override
    public Contents restore(Path file) {
        return Backups.restore(endpoint, file);
    }

    private static String verifier(String password) {
        Storable.check(password, "The password");
        if (password.length() < SHORTEST_PASSWORD) {
            throw PeciaException.badInput("A password needs at least " + SHORTEST_PASSWORD + " characters.");
        }
        try {
            return PasswordUtil.encodeScramSha256(password.toCharArray());
        } catch (IllegalArgumentException e) {
            throw new PeciaException(
                    PeciaException.Kind.BAD_INPUT, "The password holds a character that PostgreSQL does not take.", e);
        }
    }
}
