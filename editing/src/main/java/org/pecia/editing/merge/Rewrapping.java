package org.pecia.editing.merge;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.pecia.editing.merge.Alignment.Stretch;

/**
 * Merges by words alone, where spaces and line ends make no difference to a reader. Two ways to wrap a paragraph cannot
 * both hold, so one side's wrapping leads.
 */
final class Rewrapping {
    private static final String GAP = " ";
    private static final String LINE_END = "\n";

    /** A word, a gap between words, or a line end that matters. Tokens with the same {@code meaning} read alike. */
    private record Token(String meaning, String text) {
        boolean wraps() {
            return meaning.equals(GAP) && text.contains("\n");
        }
    }

    /** A token that neither side changed in meaning, as each text spells it. */
    private record Kept(Token base, Token mine, Token theirs) {}

    private Rewrapping() {}

    static Optional<String> merge(Clash clash) {
        List<Token> base = tokens(clash.base());
        List<Token> mine = tokens(clash.mine());
        List<Token> theirs = tokens(clash.theirs());
        List<Kept> merged = new ArrayList<>();
        for (Stretch stretch : Alignment.stretches(meanings(base), meanings(mine), meanings(theirs))) {
            List<Token> was = stretch.base().in(base);
            List<Token> my = stretch.mine().in(mine);
            List<Token> their = stretch.theirs().in(theirs);
            if (meanings(my).equals(meanings(their))) {
                boolean same = meanings(was).equals(meanings(my));
                IntStream.range(0, my.size())
                        .mapToObj(i -> new Kept(same ? was.get(i) : plain(my.get(i)), my.get(i), their.get(i)))
                        .forEach(merged::add);
            } else if (meanings(was).equals(meanings(my))) {
                their.forEach(token -> merged.add(new Kept(token, token, token)));
            } else if (meanings(was).equals(meanings(their))) {
                my.forEach(token -> merged.add(new Kept(token, token, token)));
            } else {
                return Optional.empty();
            }
        }
        boolean mineLeads = mineLeads(clash, merged, meanings(base), meanings(mine), meanings(theirs));
        List<Token> result = merged.stream()
                .map(kept -> mineLeads
                        ? spelling(kept.base(), kept.mine(), kept.theirs())
                        : spelling(kept.base(), kept.theirs(), kept.mine()))
                .toList();
        String text = String.join("", result.stream().map(Token::text).toList());
        return readsAs(text, result, clash.inProse()) ? Optional.of(text) : Optional.empty();
    }

    /** If both wrapped anew, the side that alone changed words leads, as its line ends were made for them. */
    private static boolean mineLeads(
            Clash clash, List<Kept> merged, List<String> base, List<String> mine, List<String> theirs) {
        long my = merged.stream()
                .filter(kept -> kept.mine().wraps() != kept.base().wraps())
                .count();
        long their = merged.stream()
                .filter(kept -> kept.theirs().wraps() != kept.base().wraps())
                .count();
        if (my > 0 && their > 0 && base.equals(mine) != base.equals(theirs)) {
            return base.equals(theirs);
        }
        return my != their ? my > their : Line.join(clash.mine()).compareTo(Line.join(clash.theirs())) < 0;
    }

    /** The leader says where lines end. Of two new spellings of the same gap, the shorter has the fewer stray spaces. */
    private static Token spelling(Token base, Token leader, Token other) {
        if (leader.wraps() != other.wraps() || other.equals(base)) {
            return leader;
        }
        return leader.equals(base) || other.text().length() < leader.text().length() ? other : leader;
    }

    /** One side's line end could put the other's {@code -} or {@code #} at a line's start, where it means something. */
    private static boolean readsAs(String text, List<Token> meant, boolean inProse) {
        String context = inProse ? "x\n" : "\n";
        List<Line> lines = Line.read(context + text);
        return meanings(tokens(lines.subList(1, lines.size()))).equals(meanings(meant));
    }

    private static List<Token> tokens(List<Line> lines) {
        List<Token> tokens = new ArrayList<>();
        boolean joined = false;
        for (int i = 0; i < lines.size(); i++) {
            Line line = lines.get(i);
            if (!line.isProse() && line.kind() != Line.Kind.BLANK) {
                tokens.add(exact(line.text()));
                continue;
            }
            String written = line.text().stripTrailing();
            String end = line.text().substring(written.length());
            int indent = Math.min(line.indent(), written.length());
            if (!joined && indent > 0) {
                tokens.add(new Token("\t" + written.substring(0, indent), written.substring(0, indent)));
            }
            Words.split(written.substring(indent))
                    .forEach(word -> tokens.add(word.matches("[ \t]+") ? new Token(GAP, word) : exact(word)));
            boolean breaks = line.isProse() && (end.startsWith("  ") || written.endsWith("\\"));
            joined = !breaks && i + 1 < lines.size() && continues(line, lines.get(i + 1));
            if (joined) {
                tokens.add(new Token(GAP, end + lines.get(i + 1).prefix()));
            } else if (!end.isEmpty()) {
                tokens.add(breaks || !end.endsWith(LINE_END) ? new Token("\\" + end, end) : new Token(LINE_END, end));
            }
        }
        return tokens;
    }

    private static boolean continues(Line line, Line next) {
        return line.isProse()
                && next.kind() == Line.Kind.CONTINUATION
                && next.prefix().replaceAll("\\s", "").equals(line.prefix().replaceAll("\\s", ""));
    }

    private static Token exact(String text) {
        return new Token(text, text);
    }

    private static Token plain(Token token) {
        return new Token(token.meaning(), "");
    }

    private static List<String> meanings(List<Token> tokens) {
        return tokens.stream().map(Token::meaning).toList();
    }
}
