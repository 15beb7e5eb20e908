package org.pecia.app.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CopyOnWriteArrayList;

/** Two sides, measured turn about in one run after a warm-up, and how they compare. */
public record Ratio(String key, double pecia, double bare, String unit, double target) {
    private static final List<Ratio> ALL = new CopyOnWriteArrayList<>();
    private static final List<String> LINES = new CopyOnWriteArrayList<>();

    static {
        // Surefire passes this stream through to the terminal even after its last test.
        Runtime.getRuntime()
                .addShutdownHook(new Thread(() -> new PrintStream(new FileOutputStream(FileDescriptor.err), true, UTF_8)
                        .println("\n" + String.join("\n", LINES))));
    }

    /** Does its preparation and cleaning up untimed, and returns what it measured. */
    public interface Side {
        double once() throws Exception;
    }

    public interface Work {
        void run() throws Exception;
    }

    public static double millis(Work work) throws Exception {
        long start = System.nanoTime();
        work.run();
        return (System.nanoTime() - start) / 1e6;
    }

    /** Compares the medians. A third as many rounds again come first, and do not count. */
    public static Ratio ofMedians(String key, double target, int rounds, Side pecia, Side bare) throws Exception {
        List<Double> ours = new ArrayList<>();
        List<Double> theirs = new ArrayList<>();
        for (int round = -rounds / 3 - 1; round < rounds; round++) {
            double one = pecia.once();
            double other = bare.once();
            if (round >= 0) {
                ours.add(one);
                theirs.add(other);
            }
        }
        return new Ratio(key, quantile(ours, 0.5), quantile(theirs, 0.5), "ms", target).report();
    }

    public static double quantile(List<Double> values, double share) {
        return values.stream().sorted().toList().get((int) Math.min(values.size() - 1, share * values.size()));
    }

    /** Prints it, and adds it to the results' file. A target of 0 is none. {@link Targets} fails the benchmark that misses one. */
    public Ratio report() throws IOException {
        assertThat(pecia / bare).isPositive().isFinite();
        ALL.add(this);
        JsonObject json = new JsonObject();
        ALL.stream()
                .filter(ratio -> ratio.target > 0)
                .forEach(ratio -> json.addProperty(ratio.key, Math.round(1000 * ratio.pecia / ratio.bare) / 1000.0));
        Files.writeString(
                Files.createDirectories(Path.of("target")).resolve(System.getProperty("pecia.results", "bench.json")),
                json + "\n");
        note("%s", this);
        return this;
    }

    /** All that have been reported so far. */
    static List<Ratio> reported() {
        return List.copyOf(ALL);
    }

    boolean misses() {
        return target > 0 && pecia / bare > target;
    }

    /** A line of the closing table. */
    @com.google.errorprone.annotations.FormatMethod
    public static void note(String format, Object... figures) {
        LINES.add(String.format(Locale.ROOT, format, figures));
        System.out.println(LINES.get(LINES.size() - 1));
    }

    @Override
    public String toString() {
        return String.format(
                Locale.ROOT,
                "%-26s %7.3f  %-14s %9.3f over %9.3f %s",
                key,
                pecia / bare,
                target == 0 ? "" : (misses() ? "MISSES " : "meets ") + target,
                pecia,
                bare,
                unit);
    }
}
