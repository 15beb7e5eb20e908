package org.pecia.editing.word;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.pecia.editing.PeciaException;
import org.pecia.editing.render.Address;
import org.pecia.editing.render.Slugs;
import org.pecia.editing.text.Limits;

/** Writes a Word file as Markdown. It resolves the bookmarks, and puts each note at the end of the section that first cites it. */
final class DocumentWriter {
    private static final int LONGEST_BOOKMARK = 40;

    private final Source source;

    /** By key, in the order of their first marks. */
    private final Map<String, List<Block>> notes = new LinkedHashMap<>();

    private final Set<String> linked = new HashSet<>();
    private final Map<String, String> anchors = new HashMap<>();
    private final Set<String> inHeadings = new HashSet<>();
    private final Map<String, Integer> numbers = new HashMap<>();
    private final Deque<String> due = new ArrayDeque<>();
    private long written;

    DocumentWriter(Source source) {
        this.source = source;
    }

    String write() {
        List<Block> body = new ArrayList<>(source.body());
        survey(body);
        nameHeadings(body);
        List.copyOf(linked).forEach(name -> linked.add(bookmark(name)));
        StringBuilder text = new StringBuilder(frontMatter(body));
        int start = 0;
        for (int end = 1; end <= body.size(); end++) {
            if (end == body.size() || isHeading(body.get(end))) {
                append(text, new BlockWriter(this::spans, true).write(body.subList(start, end)));
                while (!due.isEmpty()) {
                    String key = due.remove();
                    String note = new BlockWriter(this::spans, false).write(Objects.requireNonNull(notes.get(key)));
                    append(text, ("[^" + numbers.get(key) + "]:" + BlockWriter.indented(" " + note, "    ")).strip());
                }
                start = end;
            }
        }
        return text.toString();
    }

    private static void append(StringBuilder text, String more) {
        if (!more.isEmpty()) {
            text.append(text.isEmpty() ? "" : "\n").append(more).append('\n');
        }
    }

    private static boolean isHeading(Block block) {
        return block instanceof Block.Paragraph paragraph
                && (paragraph.role() == Block.Role.HEADING || paragraph.role() == Block.Role.TITLE);
    }

    /** Takes the title out of the body, if it comes before every heading and is nothing but words. */
    private static String frontMatter(List<Block> body) {
        for (int i = 0; i < body.size(); i++) {
            if (isHeading(body.get(i))) {
                Block.Paragraph first = (Block.Paragraph) body.get(i);
                if (!isPlainTitle(first)) {
                    break;
                }
                body.remove(i);
                String title = Span.plain(first.spans())
                        .replaceAll("[\\s\\p{Cc}]+", " ")
                        .strip();
                return "---\ntitle: \"" + title.replaceAll("[\"\\\\]", "\\\\$0") + "\"\n---\n";
            }
        }
        return "";
    }

    private static boolean isPlainTitle(Block.Paragraph paragraph) {
        return paragraph.role() == Block.Role.TITLE
                && paragraph.spans().stream()
                        .filter(Span::shows)
                        .allMatch(span ->
                                span.kind() == Span.Kind.WORDS && span.link().isEmpty());
    }

    /** Reads the notes that are cited, and finds the bookmarks and the links to them. */
    private void survey(List<Block> body) {
        Deque<List<Block>> open = new ArrayDeque<>(List.of(body));
        while (!open.isEmpty()) {
            for (Block block : open.remove()) {
                if (block instanceof Block.Table table) {
                    table.rows().forEach(row -> row.forEach(cell -> open.add(cell.blocks())));
                } else if (block instanceof Block.Paragraph paragraph) {
                    for (Span span : paragraph.spans()) {
                        if (span.link().startsWith("#")) {
                            linked.add(span.link().substring(1));
                        }
                        if (span.kind() == Span.Kind.BOOKMARK && paragraph.role() != Block.Role.CODE) {
                            anchors.put(span.text(), span.text().replaceAll("[^\\p{L}\\p{N}_.-]", "-"));
                        } else if (span.kind() == Span.Kind.NOTE
                                && source.hasNote(span.text())
                                && !notes.containsKey(span.text())) {
                            List<Block> note = source.note(span.text());
                            notes.put(span.text(), note);
                            open.add(note);
                        }
                    }
                }
            }
        }
        anchors.putIfAbsent("_top", "top");
    }

    /** A bookmark in a heading gives way to the heading's own anchor. */
    private void nameHeadings(List<Block> body) {
        Slugs slugs = new Slugs(Set.of());
        boolean first = true;
        for (Block block : body) {
            if (isHeading(block) && block instanceof Block.Paragraph heading) {
                String title =
                        Span.plain(heading.spans()).replaceAll("[\t\n]", " ").strip();
                String anchor = first && isPlainTitle(heading) ? "top" : slugs.of(title);
                first = false;
                if (anchors.putIfAbsent(anchor, anchor) == null) {
                    inHeadings.add(anchor);
                }
                // With more than words, the heading's anchor is not known here.
                if (heading.spans().stream().filter(Span::shows).allMatch(span -> span.kind() == Span.Kind.WORDS)) {
                    heading.spans().stream()
                            .filter(span -> span.kind() == Span.Kind.BOOKMARK)
                            .forEach(bookmark -> {
                                anchors.put(bookmark.text(), anchor);
                                inHeadings.add(bookmark.text());
                            });
                }
            }
        }
    }

    private String spans(List<Span> spans, String lineBreak) {
        Set<String> broken = new HashSet<>();
        List<Span> resolved = new ArrayList<>();
        StringBuilder targets = new StringBuilder();
        String link = "";
        for (Span span : spans) {
            written += span.text().length()
                    + (span.link().equals(link) ? 0 : span.link().length());
            link = span.link();
            if (written > Limits.DOCUMENT_BYTES) {
                throw PeciaException.badInput("The Word file has more than 50 MB of text. Split it.");
            }
            switch (span.kind()) {
                case BOOKMARK -> {
                    if (!inHeadings.contains(span.text()) && linked.remove(span.text())) {
                        targets.append("<a id=\"")
                                .append(anchors.get(span.text()))
                                .append("\"></a>");
                    }
                }
                case NOTE, NOTE_AGAIN -> {
                    String key = span.kind() == Span.Kind.NOTE
                            ? span.text()
                            : source.markedNotes.getOrDefault(span.text(), "");
                    if (!notes.containsKey(key)) {
                        source.losses.add(Losses.Kind.NOTE);
                    } else {
                        if (numbers.putIfAbsent(key, numbers.size() + 1) == null) {
                            due.add(key);
                        }
                        dropRaisedComma(resolved);
                        resolved.add(Span.of(Span.Kind.MARKDOWN, "[^" + numbers.get(key) + "]"));
                    }
                }
                default -> {
                    String address = address(span.link());
                    if (address.isEmpty() && !span.link().isEmpty() && broken.add(span.link())) {
                        source.losses.add(Losses.Kind.LINK);
                    }
                    resolved.add(span.withLink(address));
                }
            }
        }
        return targets + SpanWriter.write(resolved, lineBreak);
    }

    /** Pecia puts its own comma between two marks. */
    private static void dropRaisedComma(List<Span> spans) {
        int last = spans.size() - 1;
        if (last > 0
                && spans.get(last).text().strip().equals(",")
                && spans.get(last).marks().contains(Span.Mark.RAISED)
                && spans.get(last - 1).kind() == Span.Kind.MARKDOWN
                && spans.get(last - 1).text().startsWith("[^")) {
            spans.remove(last);
        }
    }

    /** A bookmark's name may have been cut to Word's limit, and the links to it not. */
    private String bookmark(String name) {
        return anchors.containsKey(name) || name.length() <= LONGEST_BOOKMARK
                ? name
                : name.substring(0, LONGEST_BOOKMARK);
    }

    /** "" for a link that cannot be kept. */
    private String address(String link) {
        if (link.startsWith("#")) {
            String anchor = anchors.get(bookmark(link.substring(1)));
            return anchor == null ? "" : "#" + anchor;
        }
        Address address = link.isEmpty() ? null : Address.of(link);
        return address instanceof Address.Web || address instanceof Address.Mail || address instanceof Address.Local
                ? link
                : "";
    }
}
