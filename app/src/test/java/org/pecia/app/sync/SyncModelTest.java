package org.pecia.app.sync;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.pecia.editing.Progress;
import org.pecia.editing.markdown.MarkdownParser;
import org.pecia.editing.store.LeaseSession;
import org.pecia.editing.store.Workspace;
import org.pecia.editing.sync.Sync;
import org.pecia.editing.sync.SyncSetup;

/**
 * Both sides add words and sections at random, while syncs are cut off at any call to the database and the file is saved in the
 * middle of them. In the end each word stands once on both sides.
 */
class SyncModelTest extends SyncFixture {
    private static final class Killed extends RuntimeException {
        private static final long serialVersionUID = 1L;
    }

    private final List<String> words = new ArrayList<>();
    private Random random;
    private Runnable atEachCall = () -> {};

    static LongStream seeds() {
        return LongStream.range(0, Long.getLong("pecia.seeds", 3));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void noWordIsLostOrDoubled(long seed) throws IOException {
        random = new Random(seed);
        Sync sync = new Sync(
                watched(Workspace.class, database.as("chief")),
                new MarkdownParser(),
                scratch.resolve("notes"),
                new SyncSetup("docs", directory, false, Set.of()));
        edit(guide, "writer", "Guide", "workshop.\n", "workshop.\n\nfile: .\n\ndocument: .\n");
        sync.run(Progress.NONE);
        for (int step = 0; step < 30; step++) {
            if (random.nextBoolean()) {
                writeInFile();
            }
            if (random.nextBoolean()) {
                writeInDocument();
            }
            int[] calls = {random.nextInt(45)};
            boolean kill = random.nextInt(3) > 0;
            atEachCall = () -> {
                if (--calls[0] == 0 && kill) {
                    throw new Killed();
                } else if (calls[0] == 0) {
                    writeInFile();
                }
            };
            try (LeaseSession unused = random.nextInt(4) == 0 ? guide.hold("reviewer", "Guide") : null) {
                assertThat(sync.run(Progress.NONE).conflicts())
                        .as("step %s", step)
                        .isEmpty();
            } catch (Killed e) {
                assertThat(calls[0]).isLessThanOrEqualTo(0);
            }
        }
        atEachCall = () -> {};
        assertThat(sync.run(Progress.NONE).conflicts()).isEmpty();
        assertThat(Files.readString(file("guide.md"))).isEqualTo(guide.text());
        assertThat(Pattern.compile("w\\d+").matcher(guide.text()).results().map(MatchResult::group))
                .containsExactlyInAnyOrderElementsOf(words);
    }

    private String word() {
        words.add("w" + words.size());
        return words.get(words.size() - 1);
    }

    /** Each side has places of its own, so any conflict is the sync's with itself. */
    private void writeInFile() {
        try {
            switch (random.nextInt(3)) {
                case 0 -> edit(file("guide.md"), "file: ", "file: " + word() + " ");
                case 1 -> edit(file("guide.md"), "A saw ", "A saw " + word() + " ");
                default -> edit(file("guide.md"), "## Rules", "## New " + word() + "\n\n## Rules");
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void writeInDocument() {
        if (random.nextBoolean()) {
            edit(guide, "writer", "Guide", "document: ", "document: " + word() + " ");
        } else {
            edit(guide, "writer", "Rules", "Sweep ", "Sweep " + word() + " ");
        }
    }

    /** The same store, with a step before and after each call. */
    private <T> T watched(Class<T> type, Object real) {
        return type.cast(java.lang.reflect.Proxy.newProxyInstance(
                type.getClassLoader(), new Class<?>[] {type}, (proxy, method, arguments) -> {
                    boolean isCall =
                            type != Workspace.class && !method.getName().equals("lock");
                    Runnable step = isCall ? atEachCall : () -> {};
                    step.run();
                    Object result = method.invoke(real, arguments);
                    step.run();
                    return method.getReturnType().getSimpleName().endsWith("Store")
                            ? watched(method.getReturnType(), result)
                            : result;
                }));
    }
}
