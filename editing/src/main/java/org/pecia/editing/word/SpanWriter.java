package org.pecia.editing.word;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Writes one paragraph's spans. Where Markdown's delimiters would not be read as meant, it writes HTML's tags instead. */
final class SpanWriter {
    private final StringBuilder out = new StringBuilder();
    private final String lineBreak;

    private SpanWriter(String lineBreak) {
        this.lineBreak = lineBreak;
    }

    /** The spans' notes and bookmarks have been made Markdown, and their links addresses. */
    static String write(List<Span> spans, String lineBreak) {
        SpanWriter writer = new SpanWriter(lineBreak);
        writer.links(tidy(spans));
        return writer.out.toString();
    }

    /** Joins what looks alike, since Word cuts runs anywhere, and gives a space only the marks that go on across it. */
    private static List<Span> tidy(List<Span> given) {
        List<Span> pieces = new ArrayList<>();
        for (Span span : joined(given.stream()
                .map(each -> each.with(Span.Mark.TYPEWRITER, false))
                .map(each -> each.link().isEmpty() ? each : each.with(Span.Mark.UNDERLINE, false))
                .toList())) {
            if (span.kind() != Span.Kind.WORDS) {
                pieces.add(span);
                continue;
            }
            for (String line : span.text().replace('\t', ' ').split("(?=\n)|(?<=\n)", -1)) {
                int start = 0;
                int end = line.length();
                while (start < end && Span.isSpace(line.charAt(start))) {
                    start++;
                }
                while (end > start && Span.isSpace(line.charAt(end - 1))) {
                    end--;
                }
                Stream.of(line.substring(0, start), line.substring(start, end), line.substring(end))
                        .filter(text -> !text.isEmpty())
                        .forEach(text -> pieces.add(span.withText(text)));
            }
        }
        List<Span> tidy = new ArrayList<>();
        StringBuilder space = new StringBuilder();
        Span gap = null;
        for (Span piece : pieces) {
            if (piece.isSpace()) {
                space.append(piece.text());
                gap = piece;
                continue;
            }
            if (gap != null && !tidy.isEmpty()) {
                tidy.add(between(tidy.get(tidy.size() - 1), gap.withText(space.toString()), piece));
            }
            gap = null;
            space.setLength(0);
            tidy.add(piece);
        }
        return joined(tidy);
    }

    private static Span between(Span before, Span space, Span after) {
        boolean breaks = space.text().contains("\n");
        Set<Span.Mark> marks = new HashSet<>(before.marks());
        marks.retainAll(after.marks());
        if (breaks || !space.marks().contains(Span.Mark.CODE)) {
            marks.remove(Span.Mark.CODE);
        }
        return new Span(
                Span.Kind.WORDS,
                breaks ? space.text().replaceAll("[^\n]", "") : space.text(),
                marks,
                before.link().equals(after.link()) && space.link().equals(after.link()) ? after.link() : "");
    }

    private static List<Span> joined(List<Span> spans) {
        List<Span> joined = new ArrayList<>();
        for (int start = 0, end; start < spans.size(); start = end) {
            Span first = spans.get(start);
            end = end(
                    spans,
                    start,
                    next -> first.kind() == Span.Kind.WORDS
                            && next.withText(first.text()).equals(first));
            joined.add(first.kind() == Span.Kind.WORDS ? first.withText(Span.plain(spans.subList(start, end))) : first);
        }
        return joined;
    }

    /** Where the spans that follow one and are like it end. */
    private static int end(List<Span> spans, int start, Predicate<Span> alike) {
        int end = start + 1;
        while (end < spans.size() && alike.test(spans.get(end))) {
            end++;
        }
        return end;
    }

    /** A link counts as one span, with the marks that all of it has. */
    private void links(List<Span> spans) {
        List<Span> whole = new ArrayList<>();
        for (int start = 0, end; start < spans.size(); start = end) {
            String link = spans.get(start).link();
            end = end(spans, start, next -> next.link().equals(link));
            List<Span> inside = spans.subList(start, end);
            if (link.isEmpty()) {
                whole.addAll(inside);
                continue;
            }
            Set<Span.Mark> shared = EnumSet.complementOf(EnumSet.of(Span.Mark.CODE));
            inside.forEach(span -> shared.retainAll(span.marks()));
            SpanWriter words = new SpanWriter(lineBreak);
            words.marks(inside, shared, ']');
            boolean bare = inside.size() == 1
                    && inside.get(0).marks().equals(shared)
                    && inside.get(0).text().equals(link)
                    && link.matches("https?://[^\\s<>|\\\\`]+");
            // A caret would make a footnote of it.
            String markdown = bare
                    ? "<" + link + ">"
                    : "[" + words.out.toString().replaceFirst("^[\\^@]|^!(?!\\[)", "\\\\$0") + "]("
                            + Escapes.address(link) + ")";
            whole.add(new Span(Span.Kind.MARKDOWN, markdown, shared, ""));
        }
        marks(whole, Set.of(), ' ');
    }

    /** {@code outer} are the marks that are open, and {@code following} is the character after the spans. */
    private void marks(List<Span> spans, Set<Span.Mark> outer, int following) {
        for (int start = 0, end; start < spans.size(); start = end) {
            Span.Mark longest = null;
            end = start;
            for (Span.Mark mark : Span.Mark.values()) {
                if (mark != Span.Mark.CODE
                        && !outer.contains(mark)
                        && spans.get(start).marks().contains(mark)) {
                    int reach = end(spans, start, next -> next.marks().contains(mark));
                    longest = reach > end ? mark : longest;
                    end = Math.max(end, reach);
                }
            }
            if (longest == null) {
                leaf(spans.get(end++));
            } else {
                mark(longest, spans.subList(start, end), outer, end < spans.size() ? first(spans.get(end)) : following);
            }
        }
    }

    private void mark(Span.Mark mark, List<Span> spans, Set<Span.Mark> outer, int following) {
        int before = out.isEmpty() ? ' ' : out.codePointBefore(out.length());
        Set<Span.Mark> open = EnumSet.of(mark);
        open.addAll(outer);
        SpanWriter inside = new SpanWriter(lineBreak);
        inside.marks(spans, open, ' ');
        String inner = inside.out.toString();
        int first = inner.codePointAt(0);
        int last = inner.codePointBefore(inner.length());
        boolean nested = outer.stream().anyMatch(other -> !other.delimiter.isEmpty());
        // Between two signs, a delimiter could close the emphasis around it.
        boolean opens = (Span.isSpace(before) && (!out.isEmpty() || !nested || Character.isLetterOrDigit(first)))
                || (!nested
                        && before != '*'
                        && before != '~'
                        && (Character.isLetterOrDigit(first) || isPunctuation(before)));
        boolean closes =
                Span.isSpace(following) || isPunctuation(following) || (!nested && Character.isLetterOrDigit(last));
        if (!mark.delimiter.isEmpty() && opens && closes && !Span.isSpace(first) && !Span.isSpace(last)) {
            out.append(mark.delimiter).append(inner).append(mark.delimiter);
        } else {
            out.append('<')
                    .append(mark.tag)
                    .append('>')
                    .append(inner)
                    .append("</")
                    .append(mark.tag)
                    .append('>');
        }
    }

    /** A span's marks may go on from before, so it counts as starting with its own words. */
    private static int first(Span span) {
        return span.kind() == Span.Kind.WORDS && !span.marks().contains(Span.Mark.CODE)
                ? span.text().codePointAt(0)
                : '[';
    }

    private static boolean isPunctuation(int letter) {
        return Character.toString(letter).matches("[\\p{P}\\p{Punct}]");
    }

    private void leaf(Span span) {
        String text = span.text();
        int before = out.isEmpty() ? ' ' : out.charAt(out.length() - 1);
        if (span.kind() == Span.Kind.FORMULA) {
            // A dollar sign that touches a word is a price's, and one that touches another starts a formula on its own.
            out.append(before == '$' || (before < 128 && Character.isLetterOrDigit(before)) ? " $" : "$")
                    .append(text)
                    .append('$');
        } else if (span.kind() != Span.Kind.WORDS) {
            if (before == '!' && text.startsWith("[")) {
                out.insert(out.length() - 1, '\\');
            }
            out.append(text);
        } else if (span.marks().contains(Span.Mark.CODE)) {
            String fence = Escapes.fence(text, 1);
            String padding = text.startsWith("`") || text.endsWith("`") ? " " : "";
            out.append(
                    before == '`'
                            ? "<code>" + Escapes.words(text) + "</code>"
                            : fence + padding + text + padding + fence);
        } else {
            // After a footnote's mark, these would make it a link or a definition.
            out.append(
                            before == ']'
                                            && (text.startsWith("(")
                                                    || (text.startsWith(":")
                                                            && Escapes.words(text)
                                                                    .startsWith(":")))
                                    ? "\\"
                                    : "")
                    .append(Escapes.words(text).replace("\n", lineBreak));
        }
    }
}
