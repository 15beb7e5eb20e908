package org.pecia.editing.review;

import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Comments on a section, or on the range {@code start} to {@code end} of its text as of a revision. */
public record CommentThread(
        UUID id,
        UUID section,
        long revision,
        int start,
        int end,
        String quote,
        @Nullable String resolvedBy,
        List<Comment> comments) {
    public CommentThread withoutComments() {
        return new CommentThread(id, section, revision, start, end, quote, null, List.of());
    }

    public record Comment(
            long id,
            String author,
            Instant written,
            String text,
            @Nullable Instant edited) {}
}
