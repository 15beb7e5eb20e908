package org.pecia.editing.markdown;

import static java.util.Objects.requireNonNull;

import com.vladsch.flexmark.parser.InlineParser;
import com.vladsch.flexmark.parser.core.delimiter.Delimiter;
import com.vladsch.flexmark.parser.delimiter.DelimiterProcessor;
import com.vladsch.flexmark.util.ast.Node;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.text.Limits;

/** Pairs the runs of emphasis marks in one block as CommonMark 0.31 does, in linear time. */
final class Emphases {
    private final InlineParser parser;
    private final Map<Character, DelimiterProcessor> processors;
    private final IdentityHashMap<Delimiter, Run> runs = new IdentityHashMap<>(4);

    private static final class Run {
        /** As it was written, before any of it was paired. */
        final int length;
        /** How deeply emphasis is nested between this run and the next. */
        int depth;

        Run(Delimiter delimiter) {
            length = delimiter.length();
        }
    }

    /** Closers of one kind can pair with the same openers. */
    private record Kind(char mark, boolean opens, int remainder) {}

    Emphases(InlineParser parser, Map<Character, DelimiterProcessor> processors) {
        this.parser = parser;
        this.processors = processors;
    }

    /** Pairs all the runs after {@code bottom}, and leaves the others of them as text. */
    void pair(@Nullable Delimiter bottom) {
        Delimiter closer = null;
        for (Delimiter run = parser.getLastDelimiter(); run != null && run != bottom; run = run.getPrevious()) {
            closer = run;
        }
        int first = closer == null ? 0 : closer.getIndex();
        Map<Kind, Integer> searched = new HashMap<>();
        while (closer != null) {
            Delimiter next = closer.getNext();
            if (closer.canClose()) {
                Kind kind = new Kind(closer.getDelimiterChar(), closer.canOpen(), run(closer).length % 3);
                int floor = searched.getOrDefault(kind, first);
                Delimiter opener = closer.getPrevious();
                while (opener != null && opener.getIndex() >= floor && marksToPair(opener, closer) == 0) {
                    opener = opener.getPrevious();
                }
                if (opener == null || opener.getIndex() < floor) {
                    searched.put(kind, closer.getIndex());
                } else if (join(opener, closer)) {
                    continue;
                }
            }
            closer = next;
        }
        while (parser.getLastDelimiter() != bottom) {
            parser.removeDelimiter(parser.getLastDelimiter());
        }
    }

    private int marksToPair(Delimiter opener, Delimiter closer) {
        char mark = closer.getDelimiterChar();
        if (!opener.canOpen() || opener.getDelimiterChar() != processor(closer).getOpeningCharacter()) {
            return 0;
        }
        if (mark != '*' && mark != '_') {
            return processor(closer).getDelimiterUse(opener, closer);
        }
        int closing = run(closer).length;
        boolean barredByRuleOfThree =
                (opener.canClose() || closer.canOpen()) && closing % 3 != 0 && (run(opener).length + closing) % 3 == 0;
        return barredByRuleOfThree ? 0 : Math.min(2, Math.min(opener.length(), closer.length()));
    }

    /** Returns whether the closer has marks left. */
    private boolean join(Delimiter opener, Delimiter closer) {
        int used = marksToPair(opener, closer);
        int depth = 1;
        for (Delimiter inner = opener; inner != closer; inner = inner.getNext()) {
            depth = Math.max(depth, run(inner).depth + 1);
        }
        run(opener).depth = depth;
        if (opener.getPrevious() != null) {
            run(opener.getPrevious()).depth = Math.max(depth, run(opener.getPrevious()).depth);
        }
        opener.setNext(closer);
        closer.setPrevious(opener);
        if (depth > Limits.EMPHASIS) {
            parser.removeDelimiter(opener);
            parser.removeDelimiter(closer);
            return false;
        }
        processor(closer).process(opener, closer, used);
        Node emphasis = opener.getNode().getNext();
        parser.mergeTextNodes(emphasis.getFirstChild(), emphasis.getLastChild());
        opener.setNumDelims(opener.length() - used);
        closer.setNumDelims(closer.length() - used);
        closer.setIndex(closer.getIndex() + used);
        for (Delimiter run : List.of(opener, closer)) {
            run.getNode().setChars(run.getLeadChars(run.length()));
            if (run.length() == 0) {
                run.getNode().unlink();
                parser.removeDelimiter(run);
            }
        }
        return closer.length() > 0;
    }

    private Run run(Delimiter delimiter) {
        return runs.computeIfAbsent(delimiter, Run::new);
    }

    private DelimiterProcessor processor(Delimiter delimiter) {
        return requireNonNull(processors.get(delimiter.getDelimiterChar()));
    }
}
