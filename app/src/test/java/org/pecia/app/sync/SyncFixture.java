package org.pecia.app.sync;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.pecia.app.Run;
import org.pecia.editing.document.DocumentInfo;
import org.pecia.editing.library.Library;
import org.pecia.editing.store.SaveOutcome;
import org.pecia.persistence.TestDatabase;
import org.pecia.persistence.TestDocument;
import org.pecia.persistence.TestServer;

/** A folder "docs" of two documents, a directory, and a home of its own for the sync. */
@ExtendWith(TestServer.class)
abstract class SyncFixture {
    static final String GUIDE =
            "# Guide\n\nWelcome to the workshop.\n\n## Tools\n\nA saw and a plane.\n\n## Rules\n\nSweep the floor.\n";
    static final String NOTES = "# Notes\n\nGlue takes an hour to dry, and longer in winter.\n";

    TestDatabase database;
    Path scratch;
    Path directory;
    TestDocument guide;
    TestDocument notes;

    @BeforeEach
    void makeFolder(TestDatabase fresh, @TempDir Path temporary) {
        database = fresh;
        scratch = temporary;
        directory = temporary.resolve("files");
        guide = database.document("docs/guide", GUIDE);
        notes = database.document("docs/more/notes", NOTES);
    }

    Map<String, String> environment(String home) {
        Map<String, String> environment = new HashMap<>(Run.environment(database, "chief"));
        environment.put("PECIA_HOME", scratch.resolve(home).toString());
        return environment;
    }

    Run pecia(String... arguments) {
        return Run.of(environment("home"), "", arguments);
    }

    Run run(String... options) {
        return pecia(Stream.concat(Stream.of("sync", "docs", directory.toString(), "--json"), Stream.of(options))
                .toArray(String[]::new));
    }

    /** What a sync reports, as "pulled docs/guide changed". */
    List<String> sync(int exit, String... options) {
        Run run = run(options);
        String printed = new String(run.bytes(), UTF_8);
        assertThat(run.exit()).as(run.err() + printed).isEqualTo(exit);
        JsonObject report = JsonParser.parseString(printed).getAsJsonObject();
        return Stream.of("pulled", "pushed", "conflicts", "waiting", "failed", "skipped")
                .flatMap(kind -> report.getAsJsonArray(kind).asList().stream()
                        .map(JsonElement::getAsJsonObject)
                        .map(item -> kind + " " + item.get("document").getAsString()
                                + (kind.startsWith("pu")
                                        ? " " + item.get("detail").getAsString()
                                        : "")))
                .toList();
    }

    Path file(String path) {
        return directory.resolve(path);
    }

    static void edit(Path file, String from, String to) throws IOException {
        assertThat(Files.readString(file)).contains(from);
        Files.writeString(file, Files.readString(file).replace(from, to));
    }

    static void edit(TestDocument document, String login, String section, String from, String to) {
        assertThat(document.text(section)).contains(from);
        assertThat(document.save(login, section, document.text(section).replace(from, to)))
                .isInstanceOf(SaveOutcome.Saved.class);
    }

    List<String> names() {
        return database.as("chief").store().documents().stream()
                .map(DocumentInfo::name)
                .toList();
    }

    TestDocument document(String name) {
        return new TestDocument(
                database,
                Library.find(database.as("chief").store().documents(), name).id());
    }
}
