package org.pecia.app.cli;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.PeciaException;
import org.pecia.editing.lease.LeaseStore;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "config", description = "Read the workspace's settings, or as an admin change one.")
final class ConfigCommand extends Subcommand {
    enum Verb {
        GET,
        SET
    }

    @Parameters(index = "0", paramLabel = "get|set")
    Verb verb = Verb.GET;

    @Parameters(
            index = "1",
            arity = "0..1",
            paramLabel = "NAME",
            description = "heartbeat, timeout, idle, take-over, hand-over, history or locking.")
    @Nullable
    String name;

    @Parameters(index = "2", arity = "0..1", paramLabel = "VALUE")
    @Nullable
    String value;

    @Override
    int run(Invocation call) {
        if ((verb == Verb.SET) != (value != null)) {
            throw PeciaException.badInput("Write `pecia config get [NAME]` or `pecia config set NAME VALUE`.");
        }
        LeaseStore leases = call.workspace().leases();
        if (name != null && value != null) {
            leases.configure(Map.of(name, value));
        }
        Map<String, String> settings = leases.settings();
        if (name == null) {
            return call.result(
                    settings,
                    settings.entrySet().stream()
                            .map(setting -> setting.getKey() + " " + setting.getValue())
                            .toList());
        }
        String current = settings.get(name);
        if (current == null) {
            throw PeciaException.badInput(
                    "There is no setting \"" + name + "\". There are: " + String.join(", ", settings.keySet()) + ".");
        }
        return call.result(Map.of(name, current), current);
    }
}
