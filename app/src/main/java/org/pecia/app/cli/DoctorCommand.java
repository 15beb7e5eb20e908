package org.pecia.app.cli;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.pecia.app.Home;
import org.pecia.editing.PeciaException;
import org.pecia.editing.account.Verdict;
import org.pecia.editing.files.PrivateFiles;
import org.pecia.persistence.embedded.EmbeddedServer;
import org.pecia.persistence.embedded.ServerPrograms;
import picocli.CommandLine.Command;

@Command(name = "doctor", description = "Check the connection, its encryption, the server, the schema and your login.")
final class DoctorCommand extends Subcommand {
    private record Row(String check, String status, String detail) {}

    private record Result(boolean healthy, List<Row> checks) {}

    @Override
    int run(Invocation call) {
        List<Verdict> verdicts = new ArrayList<>(List.of(home(call.access().home())));
        verdicts.addAll(call.access().checkUp(call.lifetime()));
        if (call.access().url() == null && verdicts.stream().allMatch(verdict -> verdict.cause() == null)) {
            verdicts.add(openSsl(call.access().home(), call.environment()));
        }
        Optional<Verdict> failed =
                verdicts.stream().filter(verdict -> verdict.cause() != null).findFirst();
        List<Row> rows = verdicts.stream()
                .map(verdict ->
                        new Row(verdict.check(), verdict.status().name().toLowerCase(Locale.ROOT), verdict.detail()))
                .toList();
        call.result(
                new Result(failed.isEmpty(), rows),
                rows.stream()
                        .map(row -> String.format("%-8s %-11s %s", row.status(), row.check(), row.detail()))
                        .toList());
        return failed.map(verdict -> call.fail(ExitCode.of(requireNonNull(verdict.cause())), verdict.detail()))
                .orElse(ExitCode.DONE);
    }

    /** It is a warning only in a home that has been served, as no other uses TLS. */
    private static Verdict openSsl(Home home, Map<String, String> environment) {
        ServerPrograms programs = EmbeddedServer.programs(home.server(), environment);
        if (EmbeddedServer.fingerprint(home.server()).isEmpty()) {
            return Verdict.ok(
                    "openssl", "Only `pecia serve` uses it, which has never run here. " + programs.describe());
        }
        return programs.supported()
                ? Verdict.ok("openssl", programs.describe())
                : Verdict.warning("openssl", programs.describe() + " " + programs.remedy());
    }

    private static Verdict home(Home home) {
        Path trial = home.drafts().resolve(".trial");
        try {
            PrivateFiles.write(trial, "trial");
            Files.delete(trial);
            return Verdict.ok("home", "Drafts can be kept in " + home.drafts() + ".");
        } catch (IOException e) {
            return Verdict.failed("home", PeciaException.cannot("keep drafts in " + home.drafts(), e));
        }
    }
}
