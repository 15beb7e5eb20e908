package org.pecia.persistence;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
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

record PostgresAccounts(Pool pool, Endpoint endpoint, String me) implements AccountStore {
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
        Member.requireDistinct(login, members());
        PasswordSender.Change add = (secret, plain) -> Sql.of(
                        "SELECT pecia.add_member(?, ?, nullif(?, ''), ?, ?)", login, role.stored(), secret, name, plain)
                .run();
        if (password == null) {
            pool.call(add.to("", false));
        } else {
            new PasswordSender(pool, endpoint).send(password, add);
        }
    }

    @Override
    public void setRole(String login, Member.Role role) {
        if (login.equals(me) && role != Member.Role.ADMIN) {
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
        new PasswordSender(pool, endpoint)
                .send(
                        password,
                        (secret, plain) -> login.equals(me)
                                ? connection -> setOwnPassword(connection, secret)
                                : Sql.of("SELECT pecia.set_password(?, ?, ?)", login, secret, plain)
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

    /** PostgreSQL lets every login change its own, in a statement that takes no parameter. */
    private static int setOwnPassword(Connection connection, String secret) throws SQLException {
        String statement = Sql.of("SELECT format('ALTER ROLE SESSION_USER PASSWORD %L', ?::text)", secret)
                .one(row -> row.getString(1))
                .on(connection);
        try (Statement change = connection.createStatement()) {
            change.setEscapeProcessing(false);
            return change.executeUpdate(statement);
        }
    }
}
