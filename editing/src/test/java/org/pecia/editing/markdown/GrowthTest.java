package org.pecia.editing.markdown;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import com.vladsch.flexmark.util.ast.Document;
import com.vladsch.flexmark.util.sequence.BasedSequence;
import java.lang.management.ManagementFactory;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.pecia.editing.LongText;

/** Work is counted and not timed: the characters that are read, and the bytes that are allocated, which shows copying. */
class GrowthTest {
    private static final int PARTS = 300;
    private static final int MOST_GROWTH = 15;

    private record Work(long reads, long bytes) {}

    @ParameterizedTest
    @EnumSource
    void tenTimesTheTextIsAtMostFifteenTimesTheWork(LongText kind) {
        // The first parse loads classes and tables.
        work(kind.of(3));
        Work small = work(kind.of(PARTS));
        Work large = work(kind.of(10 * PARTS));

        assertThat(large.reads()).isBetween(small.reads(), MOST_GROWTH * small.reads());
        assertThat(large.bytes()).isBetween(small.bytes(), MOST_GROWTH * small.bytes());
    }

    private static Work work(String text) {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long before = threads.getCurrentThreadAllocatedBytes();
        Counted counted = new Counted(text);
        Parsers.OUTLINE.parse(BasedSequence.of(counted));
        Document tree = Parsers.Full.HTML.parse(BasedSequence.of(counted));
        BlockReader.read(text, 0, tree);
        new InlineReader(0, Map.of(), tree);
        HtmlWriting.write(tree, text, 0, 0);
        return new Work(counted.reads, threads.getCurrentThreadAllocatedBytes() - before);
    }

    private static final class Counted implements CharSequence {
        private final String text;
        private long reads;

        Counted(String text) {
            this.text = text;
        }

        @Override
        public char charAt(int index) {
            reads++;
            return text.charAt(index);
        }

        @Override
        public int length() {
            return text.length();
        }

        @Override
        public CharSequence subSequence(int start, int end) {
            return text.subSequence(start, end);
        }

        @Override
        public String toString() {
            return text;
        }
    }
}
