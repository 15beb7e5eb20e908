package org.pecia.persistence;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.pecia.editing.account.Verdict;

/** Tells an admin what stands in the way of managing the members' logins, and what to do about it. */
final class LoginCheck {
    private static final String CHECK = "logins";

    private record Owner(String name, boolean makesLogins) {}

    private LoginCheck() {}

    static List<Verdict> of(Connection connection) throws SQLException {
        Owner owner = Sql.of("""
                SELECT quote_ident(rolname), rolcreaterole OR rolsuper FROM pg_roles
                WHERE oid = (SELECT nspowner FROM pg_namespace WHERE nspname = 'pecia')""")
                .one(row -> new Owner(row.getString(1), row.getBoolean(2)))
                .on(connection);
        List<String> problems = new ArrayList<>();
        if (!owner.makesLogins()) {
            problems.add("The database's owner may not make or change logins. Have `ALTER ROLE " + owner.name()
                    + " CREATEROLE` run, or make each login yourself and add it without a password.");
        }
        problems.addAll(Sql.of("""
                SELECT problem, string_agg(quote_ident(login), ', ' ORDER BY login) FROM pecia.login_problems()
                GROUP BY problem ORDER BY problem""")
                .list(row -> explain(row.getString(1), row.getString(2), owner))
                .on(connection));
        return problems.isEmpty()
                ? List.of(Verdict.ok(CHECK, "Every member has a login, and Pecia can manage those that it made."))
                : problems.stream()
                        .map(problem -> Verdict.warning(CHECK, problem))
                        .toList();
    }

    private static String explain(String problem, String logins, Owner owner) {
        return switch (problem) {
            case "missing" ->
                "These members cannot log in: " + logins + ". Give each a password with `pecia user passwd NAME`.";
            case "open" ->
                "These people were removed, but their logins are still open: " + logins
                        + ". Lock each with `pecia user remove NAME`.";
            default ->
                "Pecia made these logins, but cannot manage them on this server: " + logins
                        + ". If they are the same people, have a superuser run `GRANT " + logins + " TO " + owner.name()
                        + " WITH ADMIN OPTION`.";
        };
    }
}
