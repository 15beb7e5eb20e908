package org.pecia.editing.compare;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.PeciaException;
import org.pecia.editing.compare.ComparedBlock.State;
import org.pecia.editing.markdown.Highlight;
import org.pecia.editing.markdown.MarkdownParser;
import org.pecia.editing.markdown.Shape;
import org.pecia.editing.markdown.Syntax;
import org.pecia.editing.page.Block;
import org.pecia.editing.page.MarkMode;
import org.pecia.editing.page.PageLayout;
import org.pecia.editing.render.CodeColours;
import org.pecia.editing.render.HtmlWidgets;
import org.pecia.editing.text.Emoji;

/**
 * The later of two versions as a formatted page, with what was inserted and deleted in place. Only changed sections are parsed
 * to make it, and the others when their blocks are asked for. Both block, and belong on one thread.
 */
public final class ComparedPage {
    /** Changed blocks in a row. {@code first} is where their first changed word stands. */
    public record Change(int start, int first, int end) {}

    /** Neighbouring blocks, and where the first starts. One line end stands between two. */
    public record Stretch(int start, List<ComparedBlock> blocks) {}

    private record Section(String text, boolean atStart) {
        /** Without its last line end, after which the next section's first block starts. */
        String body() {
            return text.endsWith("\n") ? text.substring(0, text.length() - 1) : text;
        }
    }

    private static final class Part {
        private final Supplier<List<ComparedBlock>> layout;
        private @Nullable List<ComparedBlock> blocks;

        Part(Supplier<List<ComparedBlock>> layout) {
            this.layout = layout;
        }

        List<ComparedBlock> blocks() {
            if (blocks == null) {
                blocks = layout.get();
            }
            return blocks;
        }
    }

    private final MarkdownParser parser;
    private final Map<String, String> links = new HashMap<>();
    private final NavigableMap<Integer, Part> parts = new TreeMap<>();
    private final List<Change> changes = new ArrayList<>();
    private final StringBuilder written = new StringBuilder();
    private final String text;
    private boolean inChange;

    /** Takes the texts of each version's sections. {@code atStart} says that the first of them begins a document. */
    public ComparedPage(List<String> before, List<String> after, boolean atStart, MarkdownParser parser) {
        this.parser = parser;
        // Both versions share the definitions, so that a changed one is a change in one place.
        Stream.concat(after.stream(), before.stream()).distinct().forEach(this::addLinks);
        Match.walk(
                sections(before, atStart),
                sections(after, atStart),
                Section::text,
                (old, now) -> addWhole(now, State.SAME),
                this::addDiffering);
        if (parts.isEmpty() || (!after.isEmpty() && after.get(after.size() - 1).endsWith("\n"))) {
            addWhole(new Section("", false), State.SAME);
        }
        text = written.substring(0, written.length() - 1);
    }

    /** The characters of all blocks. Where nothing has changed, they are the source. */
    public String text() {
        return text;
    }

    /** In order. Two versions that differ only in what the page does not show, such as where their lines end, have none. */
    public List<Change> changes() {
        return List.copyOf(changes);
    }

    /** The blocks that a range of the text touches. */
    public Stretch blocks(int from, int to) {
        List<ComparedBlock> found = new ArrayList<>();
        int start = 0;
        for (Map.Entry<Integer, Part> part :
                parts.subMap(parts.floorKey(from), true, to, true).entrySet()) {
            int at = part.getKey();
            for (ComparedBlock block : part.getValue().blocks()) {
                int end = at + block.block().length();
                if (end >= from && at <= to) {
                    start = found.isEmpty() ? at : start;
                    found.add(block);
                }
                at = end + 1;
            }
        }
        return new Stretch(start, found);
    }

    static boolean isMarked(Block.Run run) {
        return run.look().has(Highlight.Kind.INSERTED) || run.look().has(Highlight.Kind.DELETED);
    }

    private void addDiffering(List<Section> before, List<Section> after) {
        if (before.isEmpty() || after.isEmpty()) {
            before.forEach(section -> addWhole(section, State.DELETED));
            after.forEach(section -> addWhole(section, State.INSERTED));
            return;
        }
        List<ComparedBlock> blocks = BlockComparison.of(layOut(before), layOut(after));
        parts.put(written.length(), new Part(() -> blocks));
        for (ComparedBlock compared : blocks) {
            Block block = compared.block();
            if (compared.state() != State.SAME) {
                int same = block.runs().stream()
                        .takeWhile(run -> !isMarked(run))
                        .mapToInt(run -> run.text().length())
                        .sum();
                noteChange(same, block.length());
            } else if (block.shape().type() != Shape.Type.GAP) {
                inChange = false;
            }
            block.runs().forEach(run -> written.append(run.text()));
            written.append('\n');
        }
    }

    private void addWhole(Section section, State state) {
        parts.put(
                written.length(),
                new Part(() -> layOut(section).stream()
                        .map(block -> BlockComparison.whole(block, state))
                        .toList()));
        if (state == State.SAME) {
            inChange = false;
        } else if (!section.text().isBlank()) {
            noteChange(0, section.body().length());
        }
        written.append(section.body()).append('\n');
    }

    /** Of what is about to be written. */
    private void noteChange(int first, int length) {
        int start = written.length();
        Change open = inChange ? changes.remove(changes.size() - 1) : new Change(start, start + first, start);
        changes.add(new Change(open.start(), open.first(), start + length));
        inChange = true;
    }

    private void addLinks(String section) {
        try {
            parser.addresses(section).forEach(links::putIfAbsent);
        } catch (PeciaException e) {
            // It is shown as plain text, and defines nothing.
        }
    }

    private List<Block> layOut(List<Section> sections) {
        return sections.stream().flatMap(section -> layOut(section).stream()).toList();
    }

    private List<Block> layOut(Section section) {
        String body = section.body();
        Syntax syntax = syntax(body, section.atStart());
        List<Highlight> marked = Stream.concat(
                        CodeColours.words(body, syntax.lines()).stream(),
                        Emoji.ONE
                                .matcher(body)
                                .results()
                                .map(emoji -> new Highlight(emoji.start(), emoji.end(), Highlight.Kind.EMOJI)))
                .toList();
        return new PageLayout(body, syntax, marked, new PageLayout.View(MarkMode.NEVER, -1, -1))
                .blocks(0, body.length(), false)
                .blocks();
    }

    private Syntax syntax(String body, boolean atStart) {
        try {
            return HtmlWidgets.added(body, parser.syntax(body, atStart, links));
        } catch (PeciaException e) {
            return Syntax.plain(body);
        }
    }

    private static List<Section> sections(List<String> texts, boolean atStart) {
        List<String> filled = texts.stream().filter(text -> !text.isEmpty()).toList();
        return IntStream.range(0, filled.size())
                .mapToObj(i -> new Section(filled.get(i), atStart && i == 0))
                .toList();
    }
}
