package org.pecia.persistence;

import com.google.gson.GsonBuilder;
import com.google.gson.JsonDeserializer;
import java.time.Instant;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.document.Passage;
import org.pecia.editing.document.SectionText;
import org.pecia.editing.merge.Anchor;
import org.pecia.editing.review.ReviewStore;

record PostgresReviews(Pool pool) implements ReviewStore {
    @Override
    public Review review(UUID document) {
        // The function's JSON has the names of the records' components.
        return new GsonBuilder()
                .registerTypeAdapter(
                        Instant.class, (JsonDeserializer<Instant>) (json, type, context) -> LeaseJson.time(json))
                .create()
                .fromJson(pool.call(Sql.of("SELECT pecia.review(?)", document).json()), Review.class);
    }

    @Override
    public void startThread(SectionText section, @Nullable Anchor anchor, String quote, String text) {
        pool.call(Sql.of(
                        "SELECT pecia.start_thread(?, ?, ?, ?, ?, ?)",
                        section.id(),
                        section.revision(),
                        text,
                        anchor == null ? 0 : anchor.start(),
                        anchor == null ? 0 : anchor.end(),
                        quote)
                .run());
    }

    @Override
    public void reply(UUID thread, String text) {
        pool.call(Sql.of("SELECT pecia.reply(?, ?)", thread, text).run());
    }

    @Override
    public void resolve(UUID thread, boolean resolved) {
        pool.call(Sql.of("SELECT pecia.resolve_thread(?, ?)", thread, resolved).run());
    }

    @Override
    public void suggest(UUID id, Passage base, String text, String message) {
        pool.call(Sql.of("SELECT pecia.suggest(?, ?, ?, ?)", id, Rows.revisions(base.sections()), text, message)
                .run());
    }

    @Override
    public void dismiss(UUID suggestion) {
        pool.call(Sql.of("SELECT pecia.dismiss_suggestion(?)", suggestion).run());
    }
}
