package org.pecia.app;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.pecia.app.cli.Cli;
import org.pecia.app.cli.Main;
import org.pecia.editing.system.OperatingSystem;
import org.pecia.locking.testing.JavaCommand;
import org.pecia.persistence.TestDatabase;
import org.pecia.persistence.TestServer;

/** A colleague's text cannot steer a terminal, and a script still gets it exactly. */
@ExtendWith(TestServer.class)
class TerminalTest {
    /** Sets the title, clears the screen in two ways, overwrites the line and turns it around. */
    private static final String STEERING = "\u001B]0;title\u0007\u001B[2J\u009B2J\b\u202E";

    private static final String TEXT =
            "# Plan mark" + STEERING + "\n\n\tGrüße mark" + STEERING + "\n\n[x](#mark\u009B)\n";
    private static final String OBEYED = "[\\p{Cc}\u202E&&[^\\t\\n]]";

    private final TestDatabase database;

    TerminalTest(TestDatabase database) {
        this.database = database;
        database.document("guide", "# Plan\n").save("reviewer", "1", TEXT);
    }

    @Test
    void noCommandPassesItOn() {
        Run.of(database, "reviewer", "", "comment", "guide", "1", "mark @writer " + STEERING)
                .out();
        Run.of(database, "reviewer", TEXT + "\nmark" + STEERING + "\n", "suggest", "guide", "1", "-", "--base", "2")
                .out();
        database.closeLater(database.document("held", TEXT).hold("reviewer", "1"));

        for (String command : List.of(
                "show guide 1",
                "export guide",
                "export guide --format html",
                "diff guide 1 2",
                "diff guide 1 2 --words",
                "outline guide",
                "search mark",
                "links guide",
                "history guide",
                "comments guide",
                "suggestions guide",
                "inbox",
                "locks",
                "hold held 1")) {
            for (String format : List.of("", " --json")) {
                ByteArrayOutputStream screen = new ByteArrayOutputStream();
                Cli.run(
                        (command + format).split(" ", -1),
                        Run.environment(database, "writer"),
                        new Console(InputStream.nullInputStream(), screen, screen, () -> true),
                        new Lifetime());

                assertThat(screen.toString(UTF_8).replace(System.lineSeparator(), "\n"))
                        .as(command + format)
                        .contains("mark")
                        .doesNotContainPattern(OBEYED);
            }
        }
    }

    @Test
    void layoutStaysWhileALoneReturnAndBytesThatAreNoTextDoNot() {
        assertThat(shown("a\tb\r\nc\rd\n".getBytes(UTF_8), true))
                .asString(UTF_8)
                .isEqualTo("a\tb\r\nc\\u000dd\n");
        for (int size : List.of(1, 1 << 19)) {
            byte[] binary = new byte[size];
            binary[0] = (byte) 0x9B;
            assertThat(shown(binary, true)).doesNotContain(0x9B, 0);
            assertThat(shown(binary, false)).isEqualTo(binary);
        }
    }

    private static byte[] shown(byte[] result, boolean terminal) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        new Console(InputStream.nullInputStream(), out, out, () -> terminal).write(result);
        return out.toByteArray();
    }

    @Test
    void aRealTerminalIsKnownByTheOutputAlone(@TempDir Path home) throws IOException {
        assumeTrue(
                OperatingSystem.current() == OperatingSystem.LINUX && Files.isExecutable(Path.of("/usr/bin/script")),
                "util-linux's script makes the terminal");
        String show = JavaCommand.of(Main.class, List.of(), List.of("show", "guide", "1")).command().stream()
                .map(word -> "'" + word.replace("'", "'\\''") + "'")
                .collect(Collectors.joining(" "));
        Files.writeString(home.resolve("both"), show + " </dev/null\n" + show + " | cat >piped\n");
        ProcessBuilder script = new ProcessBuilder("/usr/bin/script", "-qec", "sh both", "/dev/null")
                .directory(home.toFile())
                .redirectOutput(home.resolve("screen").toFile());
        script.environment().putAll(Run.environment(database, "writer"));
        script.environment().put("SHELL", "/bin/sh");

        assertThat(script.start().onExit().join().exitValue()).isZero();
        assertThat(Files.readString(home.resolve("screen")).replace("\r\n", "\n"))
                .contains("\tGrüße mark\\u001b]0;title\\u0007\\u001b[2J\\u009b2J\\u0008\\u202e\n")
                .doesNotContainPattern(OBEYED);
        assertThat(Files.readString(home.resolve("piped"))).isEqualTo(TEXT);
    }
}
