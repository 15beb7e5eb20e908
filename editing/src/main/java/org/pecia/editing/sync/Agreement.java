package org.pecia.editing.sync;

import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.merge.Merge;
import org.pecia.editing.store.FileConflict;

/**
 * What a document and its file last agreed on, which is the base of their next merge.
 *
 * @param revision the document's when they were last compared
 * @param committed its revision at the file's last commit, after which its authors have yet to be credited
 * @param step the write that was about to be made, in case the sync was killed
 * @param disputes the open conflicts, in their order
 */
record Agreement(
        String file,
        String text,
        long revision,
        long committed,
        @Nullable Step step,
        List<Dispute> disputes) {
    /** One side has this text, and the other is being given it. */
    record Step(String text, boolean toFile) {}

    /** A conflict, and where its base starts in the agreed text. */
    record Dispute(int offset, FileConflict conflict) {}

    Agreement(String file, String text, long revision, long committed) {
        this(file, text, revision, committed, null, List.of());
    }

    Agreement at(String otherFile) {
        return new Agreement(otherFile, text, revision, committed, step, disputes);
    }

    Agreement before(Step next) {
        return new Agreement(file, text, revision, committed, next, disputes);
    }

    Agreement committedAt(long now) {
        return new Agreement(file, text, revision, now, step, disputes);
    }

    Agreement with(String otherText, long otherRevision, List<Dispute> open) {
        return new Agreement(file, otherText, otherRevision, committed, null, open);
    }

    List<FileConflict> conflicts() {
        return disputes.stream().map(Dispute::conflict).toList();
    }

    /** Where somebody has seen the file's words and decided, those become the base, so that the document's side wins. */
    Agreement settled(Set<UUID> ids) {
        StringBuilder base = new StringBuilder(text);
        for (int i = disputes.size() - 1; i >= 0; i--) {
            Dispute dispute = disputes.get(i);
            FileConflict conflict = dispute.conflict();
            if (conflict.kind() == FileConflict.Kind.TEXT && ids.contains(conflict.id())) {
                base.replace(
                        dispute.offset(), dispute.offset() + conflict.base().length(), conflict.text());
            }
        }
        return new Agreement(file, base.toString(), revision, committed, step, List.of());
    }

    /** The base, with as much of an interrupted step as has arrived. */
    String base(String fileText, String documentText) {
        return step == null
                ? text
                : Merge.of(text, step.text(), step.toFile() ? fileText : documentText).chunks().stream()
                        .map(chunk -> chunk.mine().equals(chunk.theirs()) ? chunk.mine() : chunk.base())
                        .collect(Collectors.joining());
    }
}
