package org.pecia.editing.compare;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pecia.editing.markdown.Highlight;
import org.pecia.editing.merge.Words;
import org.pecia.editing.page.Block;
import org.pecia.editing.page.Look;

/**
 * The least that a comparison marks: a word, a space, a sign, an image or a formula.
 *
 * @param key is equal for two that a reader cannot tell apart, and that lead to the same place
 */
record Word(String key, List<Block.Run> runs) {
    private static final List<Highlight.Kind> STYLES =
            List.of(Highlight.Kind.STRONG, Highlight.Kind.EMPHASIS, Highlight.Kind.STRIKE, Highlight.Kind.CODE);
    private static final String SPACE = " ";

    /** The words of each cell. A block that is no row of a table has one cell. Hidden marks are left out. */
    static List<List<Word>> in(Block block) {
        List<List<Word>> cells = new ArrayList<>();
        List<Word> cell = new ArrayList<>();
        cells.add(cell);
        boolean code = block.shape().type().isCode();
        List<Block.Run> runs = block.runs();
        for (int i = 0; i < runs.size(); i++) {
            Block.Run run = runs.get(i);
            Look look = run.look();
            boolean shown = look.visibility() == Look.Visibility.SHOWN;
            if (look.role() == Look.Role.BORDER) {
                for (int bar = 0; bar < run.text().length(); bar++) {
                    cell = new ArrayList<>();
                    cells.add(cell);
                }
            } else if (look.isSeparator()) {
                cell.add(new Word(look.shown(), List.of(run)));
            } else if (look.role() == Look.Role.LINE_END) {
                cell.add(new Word(SPACE, List.of(run)));
            } else if (look.role() == Look.Role.TEXT && shown) {
                for (String word : Words.split(run.text())) {
                    cell.add(new Word(
                            !code && word.isBlank() ? SPACE : key(word, look), List.of(new Block.Run(word, look))));
                }
            } else if (shown) {
                // Its hidden rest keeps it apart from an equal neighbour.
                boolean tail = i + 1 < runs.size() && runs.get(i + 1).look().role() == Look.Role.TAIL;
                cell.add(new Word(
                        key(look.role() == Look.Role.SYMBOL ? look.shown() : look.role() + look.shown(), look),
                        runs.subList(i, i + (tail ? 2 : 1))));
            }
        }
        return cells;
    }

    /** The later words, with those that went shown where they stood. */
    static List<Block.Run> compare(List<Word> before, List<Word> after) {
        List<Block.Run> runs = new ArrayList<>();
        List<Word> deleted = new ArrayList<>();
        List<Word> inserted = new ArrayList<>();
        List<Word> kept = new ArrayList<>();
        Runnable flush = () -> {
            boolean sameWords = text(deleted).equals(text(inserted));
            runs.addAll(marked(deleted, sameWords ? inserted : deleted, Highlight.Kind.DELETED));
            runs.addAll(marked(inserted, sameWords ? deleted : inserted, Highlight.Kind.INSERTED));
            kept.forEach(word -> runs.addAll(word.runs()));
            List.of(deleted, inserted, kept).forEach(List::clear);
        };
        Match.walk(before, after, Word::key, (old, now) -> kept.add(now), (old, now) -> {
            // Changed words with only a space between them read as one changed phrase.
            if (kept.size() == 1 && kept.get(0).key().equals(SPACE) && deleted.size() + inserted.size() > 0) {
                deleted.addAll(kept);
                inserted.addAll(kept);
                kept.clear();
            } else {
                flush.run();
            }
            deleted.addAll(old);
            inserted.addAll(now);
        });
        flush.run();
        return runs;
    }

    static List<Block.Run> marked(Stream<Block.Run> runs, Highlight.Kind kind) {
        return runs.map(run -> run.look().visibility() == Look.Visibility.SHOWN
                                || run.look().isSeparator()
                        ? new Block.Run(run.text(), run.look().with(kind))
                        : run)
                .toList();
    }

    /** Where the other side has the same words and another link, the address is all that could show the change. */
    private static List<Block.Run> marked(List<Word> words, List<Word> other, Highlight.Kind kind) {
        String address = addresses(words);
        return marked(
                Stream.concat(
                        runsOf(words),
                        address.isEmpty() || address.equals(addresses(other))
                                ? Stream.empty()
                                : Stream.of(new Block.Run(" (" + address + ")", Look.PLAIN))),
                kind);
    }

    private static String addresses(List<Word> words) {
        return runsOf(words)
                .filter(run -> run.look().role() == Look.Role.TEXT)
                .map(run -> run.look().address())
                .filter(address -> !address.isEmpty() && !address.startsWith(Look.NOTE))
                .distinct()
                .collect(Collectors.joining(" "));
    }

    private static String text(List<Word> words) {
        return runsOf(words).map(run -> run.look().draw(run.text())).collect(Collectors.joining());
    }

    private static Stream<Block.Run> runsOf(List<Word> words) {
        return words.stream().flatMap(word -> word.runs().stream());
    }

    /** It starts with the word. The colours of code are left out, as they follow from what stands before it. */
    private static String key(String word, Look look) {
        int styles = 0;
        for (Highlight.Kind style : STYLES) {
            styles = 2 * styles + (look.has(style) ? 1 : 0);
        }
        return styles == 0 && look.address().isEmpty()
                ? word
                : word + "\0" + styles + "\0" + look.address() + "\0" + look.width();
    }
}
