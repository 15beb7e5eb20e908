package org.pecia.app.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/** Whole processes, started by the checkout's launcher on the embedded server. Without a display they use Monocle. */
@Timeout(900)
@ExtendWith(Targets.class)
class StartBench {
    private static final int ROUNDS = Integer.getInteger("pecia.starts", 9);
    private static final String JAVA =
            Path.of(System.getProperty("java.home"), "bin", "java").toString();

    @TempDir
    static Path home;

    @BeforeAll
    static void fillAWorkspace() throws Exception {
        // Its image becomes a link, as pandoc would fetch it from the web.
        String text = Documents.SECTION + Documents.large().replace("![", "[");
        run(
                "../pecia",
                "import",
                Files.writeString(home.resolve("Large.md"), text).toString());
    }

    @Test
    void window() throws Exception {
        String path = "target/launcher/lib/*" + File.pathSeparator + "target/test-classes" + File.pathSeparator
                + "target/launcher/rehearsal/*";
        String options = (System.getenv("DISPLAY") == null
                        ? "-Dglass.platform=Monocle -Dmonocle.platform=Headless -Dprism.order=sw "
                        : "")
                + "-cp " + path + " " + Watched.class.getName();
        ProcessBuilder pecia = process("../pecia", "open", "Large");
        pecia.environment().put("JAVA_OPTS", options);
        // By the same launcher, so with the same options and the same class-data archive.
        ProcessBuilder bare =
                process("../pecia", "open", home.resolve("Large.md").toString());
        bare.environment().put("JAVA_OPTS", "-Dpecia.main=" + BareWindow.class.getName() + " " + options);
        List<Double> ours = new ArrayList<>();
        List<Double> theirs = new ArrayList<>();
        Ratio.ofMedians("start_vs_bare", 1.5, ROUNDS, () -> start(pecia, ours), () -> start(bare, theirs));
        new Ratio("memory_vs_bare", Ratio.quantile(ours, 0.5), Ratio.quantile(theirs, 0.5), "MB", 1.6).report();
    }

    @Test
    void export() throws Exception {
        String docx = home.resolve("out.docx").toString();
        Ratio.ofMedians(
                "export_vs_pandoc",
                0.5,
                3,
                () -> Ratio.millis(() -> run("../pecia", "export", "Large", "-o", docx)),
                () -> Ratio.millis(() -> run(
                        "pandoc",
                        "--from=gfm",
                        "--toc",
                        "-o",
                        docx,
                        home.resolve("Large.md").toString())));
    }

    @Test
    @Tag("more")
    void command() throws Exception {
        Process holder = process("../pecia", "hold", "Large", "Plan").start();
        try {
            assertThat(holder.inputReader(UTF_8).readLine()).isEqualTo("held");
            Ratio.ofMedians(
                    "outline_vs_unshared",
                    0,
                    ROUNDS,
                    () -> Ratio.millis(() -> run("../pecia", "outline", "Large")),
                    () -> Ratio.millis(() -> run(
                            JAVA,
                            "@java.options",
                            "-cp",
                            "target/launcher/lib/*",
                            "org.pecia.app.cli.Main",
                            "outline",
                            "Large")));
        } finally {
            holder.destroy();
            holder.waitFor();
        }
    }

    /** Returns the time until it can be edited, and adds its resident memory when it has settled. */
    private static double start(ProcessBuilder builder, List<Double> memory) throws Exception {
        long began = System.nanoTime();
        Process process = builder.start();
        try {
            assertThat(process.inputReader(UTF_8).readLine()).isEqualTo("editable");
            double took = (System.nanoTime() - began) / 1e6;
            Thread.sleep(4000);
            memory.add(Double.parseDouble(Files.readString(Path.of("/proc/" + process.pid() + "/status"))
                            .replaceAll("(?s).*VmRSS:\\s*(\\d+).*", "$1"))
                    / 1024);
            return took;
        } finally {
            process.destroy();
            process.waitFor();
        }
    }

    private static void run(String... command) throws IOException, InterruptedException {
        assertThat(process(command)
                        .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                        .start()
                        .waitFor())
                .isZero();
    }

    private static ProcessBuilder process(String... command) {
        ProcessBuilder builder = new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.appendTo(new File("target/start-bench.log")));
        builder.environment().keySet().removeIf(name -> name.matches("PECIA_.*|JAVA_OPTS"));
        builder.environment()
                .putAll(Map.of("PECIA_HOME", home.toString(), "JAVA_HOME", System.getProperty("java.home")));
        return builder;
    }
}
