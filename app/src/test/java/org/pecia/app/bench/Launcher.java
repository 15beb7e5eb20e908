package org.pecia.app.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Starts whole processes through the checkout's launcher, so that all have the same options and class-data archive. The home has the
 * document "Large". Without a display, windows use Monocle.
 */
record Launcher(Path home) {
    static final String DOCUMENT = "Large";

    /** A window when it could first be edited, and its resident memory once it had settled. */
    record Start(double millis, double processorMillis, double megabytes) {}

    static Launcher withLargeDocument(Path home) throws IOException, InterruptedException {
        Launcher launcher = new Launcher(home);
        // Its image becomes a link, as pandoc would fetch it from the web.
        Files.writeString(launcher.file(), Documents.SECTION + Documents.large().replace("![", "["));
        millis(launcher.pecia("import", launcher.file().toString()));
        return launcher;
    }

    Path file() {
        return home.resolve(DOCUMENT + ".md");
    }

    String docx() {
        return home.resolve("out.docx").toString();
    }

    ProcessBuilder pecia(String... arguments) {
        return process(
                Stream.concat(Stream.of("../pecia"), Stream.of(arguments)).toArray(String[]::new));
    }

    /** Another main class in the place of Pecia's. */
    ProcessBuilder instead(Class<?> main, String... arguments) {
        return withMain(main.getName(), pecia(arguments));
    }

    /** A main class that opens a window, for {@link #start}. */
    ProcessBuilder watched(Class<?> main, String... arguments) {
        String screen = System.getenv("DISPLAY") == null
                ? "-Dglass.platform=Monocle -Dmonocle.platform=Headless -Dprism.order=sw "
                : "";
        return withMain(screen + "-Dpecia.main=" + main.getName() + " " + Watched.class.getName(), pecia(arguments));
    }

    ProcessBuilder bareWindow() {
        return watched(BareWindow.class, "open", file().toString());
    }

    ProcessBuilder pandoc() {
        return process("pandoc", "--from=gfm", "--toc", "-o", docx(), file().toString());
    }

    ProcessBuilder process(String... command) {
        ProcessBuilder builder = new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.appendTo(new File("target/start-bench.log")));
        builder.environment().keySet().removeIf(name -> name.matches("PECIA_.*|JAVA_OPTS"));
        builder.environment()
                .putAll(Map.of("PECIA_HOME", home.toString(), "JAVA_HOME", System.getProperty("java.home")));
        return builder;
    }

    /** Java takes the first class that is named, and passes the launcher's own on as its third argument. */
    private static ProcessBuilder withMain(String optionsAndClass, ProcessBuilder builder) {
        List<String> path = List.of("target/launcher/lib/*", "target/test-classes", "target/launcher/rehearsal/*");
        builder.environment().put("JAVA_OPTS", "-cp " + String.join(File.pathSeparator, path) + " " + optionsAndClass);
        return builder;
    }

    /** Until it has ended, which it must do well. */
    static double millis(ProcessBuilder builder) throws IOException, InterruptedException {
        long began = System.nanoTime();
        assertThat(builder.redirectOutput(ProcessBuilder.Redirect.DISCARD)
                        .start()
                        .waitFor())
                .isZero();
        return (System.nanoTime() - began) / 1e6;
    }

    static Start start(ProcessBuilder watched) throws IOException, InterruptedException {
        long began = System.nanoTime();
        Process process = watched.start();
        try {
            assertThat(process.inputReader(UTF_8).readLine()).isEqualTo("editable");
            double took = (System.nanoTime() - began) / 1e6;
            long processor = Backends.cpu(process.toHandle()).toMillis();
            Thread.sleep(4000);
            String status = Files.readString(Path.of("/proc/" + process.pid() + "/status"));
            return new Start(
                    took, processor, Double.parseDouble(status.replaceAll("(?s).*VmRSS:\\s*(\\d+).*", "$1")) / 1024);
        } finally {
            process.destroy();
            process.waitFor();
        }
    }
}
