package org.pecia.app.cli;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.PeciaException;
import org.pecia.editing.account.AccountStore;
import org.pecia.editing.document.DocumentInfo;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "access",
        description = "Show who can see a document, or as an admin change that. Admins see every document.")
final class AccessCommand extends Subcommand {
    @Parameters(paramLabel = "DOC")
    String name = "";

    @Option(names = "--only", paramLabel = "NAME", arity = "0..*", description = "Limit it to these logins.")
    @Nullable
    List<String> only;

    @Option(names = "--everyone", description = "Open it to all members.")
    boolean everyone;

    private record Result(String document, boolean restricted, List<String> logins) {}

    @Override
    int run(Invocation call) {
        if (everyone && only != null) {
            throw PeciaException.badInput("Give either --only or --everyone.");
        }
        DocumentInfo document = call.document(name);
        AccountStore accounts = call.workspace().accounts();
        if (everyone || only != null) {
            accounts.restrict(document.id(), only);
        }
        List<String> logins = accounts.restrictions().get(document.id());
        return call.result(
                new Result(document.name(), logins != null, requireNonNullElse(logins, List.of())),
                logins == null
                        ? "Every member can see it."
                        : "Only admins"
                                + logins.stream().map(login -> ", " + login).collect(Collectors.joining())
                                + " can see it.");
    }
}
