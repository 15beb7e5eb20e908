package org.pecia.editing.save;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.document.SectionText;
import org.pecia.editing.markdown.Definitions;
import org.pecia.editing.markdown.Heading;
import org.pecia.editing.markdown.MarkdownParser;
import org.pecia.editing.markdown.Piece;
import org.pecia.editing.store.SavePlan;

/** A title in brackets is a link if its definition stands anywhere in the document. For one save. */
final class LinkedTitles {
    private static final Pattern LABEL = Pattern.compile("\\[([^\\[\\]]++)\\]");

    private final MarkdownParser parser;
    private final Map<UUID, SectionText> former;
    private final Supplier<String> document;
    /** The labels that the document defines. It is read at most once, as a change log has such a title in each section. */
    private @Nullable Set<String> defined;

    LinkedTitles(MarkdownParser parser, List<SectionText> former, Supplier<String> document) {
        this.parser = parser;
        this.former = former.stream().collect(Collectors.toMap(SectionText::id, section -> section));
        this.document = document;
    }

    SavePlan.Part of(SavePlan.Part part) {
        Piece piece = part.piece();
        if (!piece.title().contains("[")) {
            return part;
        }
        SectionText before = former.get(part.id());
        String title = before != null && titleAlone(before.text()).equals(piece.title())
                ? before.title()
                : titleAlone(definitionsFor(piece.text()) + piece.text());
        return new SavePlan.Part(part.id(), new Piece(piece.level(), title, piece.text()));
    }

    /** A title shows no address, so any will do. */
    private String definitionsFor(String text) {
        if (defined == null) {
            defined = parser.split(document.get()).stream()
                    .flatMap(section -> parser.addresses(section.text()).keySet().stream())
                    .collect(Collectors.toSet());
        }
        return LABEL.matcher(text)
                .results()
                .map(label -> Definitions.label(label.group(1)))
                .filter(defined::contains)
                .map(label -> "[" + label + "]: #\n\n")
                .collect(Collectors.joining());
    }

    private String titleAlone(String text) {
        return parser.headings(text, false).stream()
                .map(Heading::title)
                .findFirst()
                .orElse("");
    }
}
