package org.pecia.app.cli;

import static java.util.Objects.requireNonNullElse;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pecia.app.Console;
import org.pecia.editing.PeciaException;
import org.pecia.editing.account.AccountStore;
import org.pecia.editing.account.Member;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "user",
        description =
                "List the members, or as an admin add, change or remove one. Everybody can change their own password.")
final class UserCommand extends Subcommand {
    enum Verb {
        LIST,
        ADD,
        SET,
        PASSWD,
        REMOVE
    }

    @Parameters(index = "0", paramLabel = "list|add|set|passwd|remove")
    Verb verb = Verb.LIST;

    @Parameters(
            index = "1",
            arity = "0..1",
            paramLabel = "NAME",
            description = "The login. For passwd, the default is your own.")
    @Nullable
    String login;

    @Option(
            names = "--role",
            paramLabel = "ROLE",
            description = "reader, reviewer, editor or admin. For add, the default is editor.")
    Member.@Nullable Role role;

    @Option(
            names = {"--display-name", "--name"},
            paramLabel = "TEXT",
            description = "What colleagues see in place of the login.")
    @Nullable
    String displayName;

    @Option(
            names = "--password-stdin",
            description =
                    "Read the password from the standard input. Without it, add takes a login that PostgreSQL has.")
    boolean passwordFromInput;

    private record Row(
            String name,
            @Nullable String displayName,
            @Nullable String role,
            boolean canLogIn) {
        String line() {
            return name + "  " + role + (displayName == null ? "" : "  " + displayName)
                    + (canLogIn ? "" : "  (needs `pecia user passwd`)");
        }
    }

    @Override
    int run(Invocation call) {
        if (verb == Verb.LIST ? login != null : login == null && verb != Verb.PASSWD) {
            throw PeciaException.badInput("Write `pecia user list`, or `pecia user add|set|passwd|remove NAME`.");
        }
        AccountStore accounts = call.workspace().accounts();
        if (verb == Verb.LIST) {
            List<Row> rows = rows(accounts).filter(row -> row.role() != null).toList();
            return call.result(rows, rows.stream().map(Row::line).toList());
        }
        String who = requireNonNullElse(login, call.workspace().login());
        String done = switch (verb) {
            case ADD -> {
                accounts.add(
                        who,
                        requireNonNullElse(role, Member.Role.EDITOR),
                        passwordFromInput ? readPassword(call) : null,
                        displayName);
                yield "Added";
            }
            case PASSWD -> {
                accounts.setPassword(who, passwordFromInput ? readPassword(call) : askPassword());
                yield "Set the password of";
            }
            case REMOVE -> {
                if (accounts.remove(who) > 0) {
                    call.console()
                            .tell(
                                    "The database's owner may not end their connections. Those stay open, but can no longer read or write.");
                }
                if (rows(accounts).anyMatch(row -> row.name().equals(who) && row.canLogIn())) {
                    call.console()
                            .tell(
                                    "Their login is not one that Pecia can lock. It can still connect to PostgreSQL, but sees nothing of this workspace.");
                }
                yield "Removed";
            }
            default -> change(accounts, who);
        };
        return call.result(
                rows(accounts).filter(row -> row.name().equals(who)).findAny().orElseThrow(),
                done + " \"" + who + "\".");
    }

    private String change(AccountStore accounts, String who) {
        if (role == null && displayName == null) {
            throw PeciaException.badInput("Say what to set: --role, --display-name or both.");
        }
        if (role != null) {
            accounts.setRole(who, role);
        }
        if (displayName != null) {
            accounts.setName(who, displayName);
        }
        return "Changed";
    }

    private static Stream<Row> rows(AccountStore accounts) {
        return accounts.members().stream()
                .map(member -> new Row(
                        member.login(),
                        member.displayName(),
                        member.role() == null ? null : member.role().stored(),
                        member.canLogIn()));
    }

    private static String readPassword(Invocation call) {
        if (Console.isAttended()) {
            return askPassword();
        }
        return new InputFiles()
                .read(call, Path.of("-"))
                .text()
                .lines()
                .findFirst()
                .orElse("");
    }

    private static String askPassword() {
        String password = Console.askPassword("New password: ")
                .orElseThrow(() -> PeciaException.badInput(
                        "There is no terminal to ask on. Give the password with --password-stdin."));
        if (!Console.askPassword("The same again: ").equals(Optional.of(password))) {
            throw PeciaException.badInput("The two passwords differ.");
        }
        return password;
    }
}
