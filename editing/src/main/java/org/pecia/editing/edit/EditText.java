package org.pecia.editing.edit;

import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.document.Passage;
import org.pecia.editing.document.SectionText;
import org.pecia.editing.draft.Draft;
import org.pecia.editing.save.Seams;

/**
 * An edit's text, and the base that it started from.
 *
 * @param unconfirmed saves whose outcome is not known. There are several if edits were joined on their way
 * @param suggestions those that the text has taken in, which the next save accepts even if it changes nothing
 */
public record EditText(Passage base, String text, List<SentSave> unconfirmed, List<UUID> suggestions) {
    public static EditText of(Passage base) {
        return new EditText(base, base.text(), List.of(), List.of());
    }

    public static EditText of(Draft draft) {
        return new EditText(
                draft.base(),
                draft.text(),
                Stream.ofNullable(draft.unconfirmed())
                        .map(save -> new SentSave(save, draft.base()))
                        .toList(),
                List.of());
    }

    /** One text in place of several, with all that they were waiting for. */
    public static EditText joining(List<EditText> earlier, Passage base, String text) {
        return new EditText(
                base,
                text,
                earlier.stream().flatMap(part -> part.unconfirmed.stream()).toList(),
                earlier.stream().flatMap(part -> part.suggestions.stream()).toList());
    }

    public boolean isUnsaved() {
        return !unconfirmed.isEmpty() || !suggestions.isEmpty() || !base.hasText(text);
    }

    EditText with(Passage newBase, String newText) {
        return new EditText(newBase, newText, unconfirmed, suggestions);
    }

    EditText crediting(UUID suggestion) {
        return new EditText(
                base,
                text,
                unconfirmed,
                Stream.concat(suggestions.stream(), Stream.of(suggestion)).toList());
    }

    EditText sending(SentSave save) {
        return new EditText(base, text, List.of(save), suggestions);
    }

    /** A save adds text only at the two ends of what was sent, so what was typed since stays as it is. */
    EditText confirmed(SentSave save, @Nullable Passage stored) {
        List<SentSave> rest =
                unconfirmed.stream().filter(other -> !other.equals(save)).toList();
        EditText unchanged = new EditText(base, text, rest, suggestions);
        if (stored == null) {
            return unchanged;
        }
        Set<UUID> sentIds = Set.copyOf(save.base().ids());
        Set<UUID> storedIds = Set.copyOf(stored.ids());
        Predicate<SectionText> outside =
                section -> !sentIds.contains(section.id()) && !storedIds.contains(section.id());
        List<SectionText> head = base.sections().stream().takeWhile(outside).toList();
        List<SectionText> tail =
                base.sections().stream().skip(head.size()).filter(outside).toList();
        String whole = stored.text();
        String sent = save.attempt().text();
        String end = Seams.PADDINGS.stream()
                .filter(padding -> whole.endsWith(sent + padding))
                .findFirst()
                .orElseThrow();
        String start = whole.substring(0, whole.length() - sent.length() - end.length());
        if (head.size() == base.sections().size()) {
            return unchanged;
        }
        SectionText first = base.sections().get(head.size());
        boolean opens = head.isEmpty() && sentIds.contains(first.id());
        // Words that the save joined and this text does not have must not become its base unseen.
        if (!opens
                && !start.stripTrailing()
                        .equals(sentIds.contains(first.id()) ? "" : first.text().stripTrailing())) {
            return unchanged;
        }
        return new EditText(
                new Passage(Stream.of(head, stored.sections(), tail)
                        .flatMap(List::stream)
                        .toList()),
                (opens ? start : "") + text + (tail.isEmpty() ? end : ""),
                rest,
                suggestions.stream()
                        .filter(id -> !save.attempt().suggestions().contains(id))
                        .toList());
    }
}
