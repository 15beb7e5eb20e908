package org.pecia.app.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.pecia.app.bench.Launcher.DOCUMENT;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.pecia.app.cli.Main;

/** Whole processes, on the embedded server. */
@Timeout(900)
@ExtendWith(Targets.class)
class StartBench {
    private static final int ROUNDS = Integer.getInteger("pecia.starts", 9);
    private static final int EXPORTS = 5;
    private static final String JAVA =
            Path.of(System.getProperty("java.home"), "bin", "java").toString();

    private static Launcher launcher;

    @BeforeAll
    static void fillAWorkspace(@TempDir Path home) throws Exception {
        launcher = Launcher.withLargeDocument(home);
    }

    @Test
    void window() throws Exception {
        List<Launcher.Start> ours = new ArrayList<>();
        List<Launcher.Start> bare = new ArrayList<>();
        Ratio.ofMedians(
                "start_vs_bare",
                1.5,
                ROUNDS,
                starting(launcher.watched(Main.class, "open", DOCUMENT), ours),
                starting(launcher.bareWindow(), bare));
        Ratio.note(
                "  of the processor, Pecia's start takes %.0f ms without the server's, and the bare one %.0f ms",
                median(ours, Launcher.Start::processorMillis), median(bare, Launcher.Start::processorMillis));
        new Ratio(
                        "memory_vs_bare",
                        median(ours, Launcher.Start::megabytes),
                        median(bare, Launcher.Start::megabytes),
                        "MB",
                        1.6)
                .report();
    }

    @Test
    void export() throws Exception {
        Ratio.ofMedians(
                "export_vs_pandoc",
                0.5,
                EXPORTS,
                () -> Launcher.millis(launcher.pecia("export", DOCUMENT, "-o", launcher.docx())),
                () -> Launcher.millis(launcher.pandoc()));
    }

    @Test
    @Tag("limits")
    void leastWindow() throws Exception {
        Ratio.ofMedians(
                "least_start_vs_bare",
                0,
                ROUNDS,
                () -> Launcher.start(launcher.watched(LeastPecia.class, "open", DOCUMENT))
                        .millis(),
                () -> Launcher.start(launcher.bareWindow()).millis());
    }

    @Test
    @Tag("limits")
    void leastExport() throws Exception {
        Ratio.ofMedians(
                "least_export_vs_pandoc",
                0,
                EXPORTS,
                () -> Launcher.millis(launcher.instead(LeastPecia.class, "export", DOCUMENT)),
                () -> Launcher.millis(launcher.pandoc()));
    }

    @Test
    @Tag("more")
    void command() throws Exception {
        Process holder = launcher.pecia("hold", DOCUMENT, "Plan").start();
        try {
            assertThat(holder.inputReader(UTF_8).readLine()).isEqualTo("held");
            Ratio.ofMedians(
                    "outline_vs_unshared",
                    0,
                    ROUNDS,
                    () -> Launcher.millis(launcher.pecia("outline", DOCUMENT)),
                    () -> Launcher.millis(launcher.process(
                            JAVA,
                            "@java.options",
                            "-cp",
                            "target/launcher/lib/*",
                            Main.class.getName(),
                            "outline",
                            DOCUMENT)));
        } finally {
            holder.destroy();
            holder.waitFor();
        }
    }

    private static Ratio.Side starting(ProcessBuilder window, List<Launcher.Start> starts) {
        return () -> {
            starts.add(Launcher.start(window));
            return starts.get(starts.size() - 1).millis();
        };
    }

    private static double median(List<Launcher.Start> starts, ToDoubleFunction<Launcher.Start> figure) {
        return Ratio.quantile(starts.stream().map(figure::applyAsDouble).toList(), 0.5);
    }
}
