package org.pecia.app.cli;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.pecia.app.Desktop;
import org.pecia.app.Home;
import org.pecia.app.Lifetime;
import org.pecia.editing.PeciaException;
import org.pecia.editing.files.PrivateFiles;
import org.pecia.editing.library.Library;
import org.pecia.editing.library.SampleGuide;
import org.pecia.editing.open.Place;
import org.pecia.editing.store.Workspace;
import org.pecia.persistence.PostgresWorkspace;
import org.pecia.persistence.embedded.EmbeddedServer;
import picocli.CommandLine.Command;

@Command(name = "demo", description = "Two editors on a sample document, in a throw-away home.")
final class DemoCommand extends Subcommand {
    private record Result(String shownIn, List<String> story) {}

    @Override
    int run(Invocation call) {
        Optional<String> missing = Desktop.start(call.environment());
        call.console()
                .tell(missing.map(reason -> reason + " Playing the demo in the terminal instead.")
                        .orElse("Opening two windows. Close both to end the demo."));
        Lifetime lifetime = call.lifetime();
        Home home = new Home(lifetime.open(ThrowAway::create).folder());
        EmbeddedServer server = lifetime.open(() -> EmbeddedServer.join(home.server()));
        Workspace writer = lifetime.open(() -> new PostgresWorkspace(server.login("writer", false)));
        // An admin, so that a take-over can be tried at once.
        Workspace reviewer = lifetime.open(() -> new PostgresWorkspace(server.login("reviewer", true)));
        UUID document = SampleGuide.addTo(new Library(writer.store(), call.parser()));
        if (missing.isEmpty()) {
            new Desktop(home, lifetime).show(List.of(writer, reviewer), document, Place.START);
            return call.result(new Result("windows", List.of()), List.of());
        }
        List<String> story = new DemoStory(writer, reviewer, document, call.parser()).play();
        return call.result(new Result("terminal", story), story);
    }

    private record ThrowAway(Path folder) implements Closeable {
        static ThrowAway create() {
            try {
                return new ThrowAway(Files.createTempDirectory("pecia-demo"));
            } catch (IOException e) {
                throw PeciaException.cannot("make a temporary folder", e);
            }
        }

        @Override
        public void close() throws IOException {
            PrivateFiles.deleteTree(folder);
        }
    }
}
