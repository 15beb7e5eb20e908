package org.pecia.editing.word;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The fields that are open at a place in the text. A field has an instruction and then its result, and may span paragraphs. */
final class Fields {
    private static final int MAX_DEPTH = 50;
    private static final Pattern WORD = Pattern.compile("\"([^\"]*+)\"|(\\S++)");

    private static final class Field {
        final StringBuilder instruction = new StringBuilder();
        List<String> words = List.of();
        String link = "";
        boolean inResult;

        boolean is(String type) {
            return !words.isEmpty() && words.get(0).equalsIgnoreCase(type);
        }

        String word(int index) {
            return index > 0 && index < words.size() ? words.get(index) : "";
        }

        boolean isContents() {
            return is("TOC");
        }

        String target() {
            if (is("HYPERLINK")) {
                String bookmark = word(words.indexOf("\\l") + 1);
                String address = IntStream.range(1, words.size())
                        .filter(i ->
                                !word(i).matches("\\\\[a-z*]") && !word(i - 1).matches("\\\\[lot*]"))
                        .mapToObj(this::word)
                        .findFirst()
                        .orElse("");
                return address.replace("\\\\", "\\") + (bookmark.isEmpty() ? "" : "#" + bookmark);
            }
            return (is("REF") || is("PAGEREF")) && words.contains("\\h") ? "#" + word(1) : "";
        }
    }

    private final Deque<Field> open = new ArrayDeque<>();
    private final Losses losses;

    Fields(Losses losses) {
        this.losses = losses;
    }

    void begin() {
        if (open.size() == MAX_DEPTH) {
            open.removeLast();
        }
        open.push(new Field());
    }

    void instruct(String text) {
        if (!open.isEmpty()) {
            open.element().instruction.append(text);
        }
    }

    /** Starts the result. Returns the bookmark of the footnote that the field cites, if it does. */
    Optional<String> separate() {
        Field field = open.peek();
        if (field == null || field.inResult) {
            return Optional.empty();
        }
        field.inResult = true;
        field.words = WORD.matcher(field.instruction)
                .results()
                .limit(20)
                .map(word -> word.group(word.group(1) == null ? 2 : 1))
                .toList();
        field.link = field.target();
        if (field.isContents()) {
            losses.add(Losses.Kind.CONTENTS);
        }
        return field.is("NOTEREF") ? Optional.of(field.word(1)) : Optional.empty();
    }

    void end() {
        open.poll();
    }

    /** A field that is never ended must not hide the rest of the file. No instruction outlasts a paragraph, and no result a section. */
    void startParagraph(boolean heading) {
        open.removeIf(field -> heading || !field.inResult || field.is("NOTEREF"));
    }

    /** Whether text here is left out: it is part of an instruction, a table of contents or a footnote's number. */
    boolean hide() {
        return !open.isEmpty()
                && open.stream().anyMatch(field -> !field.inResult || field.isContents() || field.is("NOTEREF"));
    }

    /** Where text here leads, or "". */
    String link() {
        return open.isEmpty()
                ? ""
                : open.stream()
                        .map(field -> field.link)
                        .filter(link -> !link.isEmpty())
                        .findFirst()
                        .orElse("");
    }
}
