package org.pecia.persistence;

import static java.util.Objects.requireNonNull;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonDeserializer;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.document.Passage;
import org.pecia.editing.document.SectionText;
import org.pecia.editing.merge.Anchor;
import org.pecia.editing.render.Rendering;
import org.pecia.editing.review.CommentThread;
import org.pecia.editing.review.InboxItem;
import org.pecia.editing.review.ReviewStore;
import org.pecia.editing.review.Suggestion;
import org.pecia.editing.text.Splice;
import org.pecia.editing.text.Storable;

record PostgresReviews(Pool pool) implements ReviewStore {
    private static final Gson JSON = new GsonBuilder()
            .registerTypeAdapter(
                    Instant.class, (JsonDeserializer<Instant>) (json, type, context) -> LeaseJson.time(json))
            .create();

    /** It has a text or a change. */
    private record Stored(
            UUID id,
            List<JsonElement> base,
            @Nullable String text,
            @Nullable Splice change,
            String message,
            String author,
            Instant written,
            Suggestion.State state,
            @Nullable String decidedBy) {
        Suggestion on(Passage passage) {
            String before = passage.text();
            Splice within = change == null
                    ? null
                    : new Splice(whole(before, change.start()), whole(before, change.end()), change.inserted());
            return new Suggestion(
                    id,
                    passage,
                    within == null ? requireNonNull(text) : within.applyTo(before),
                    within,
                    message,
                    author,
                    written,
                    state,
                    decidedBy);
        }

        /** Any program may have sent the range. */
        private static int whole(String text, int offset) {
            return offset >= text.length()
                    ? text.length()
                    : Character.isLowSurrogate(text.charAt(offset)) ? offset - 1 : offset;
        }
    }

    @Override
    public Review review(UUID document) {
        // The function's JSON has the names of the records' components.
        JsonObject json = pool.callPatiently(
                Sql.of("SELECT pecia.discussion(?)", document).json());
        Map<JsonElement, SectionText> bases = new HashMap<>();
        json.getAsJsonArray("bases")
                .forEach(
                        base -> bases.put(base.getAsJsonObject().get("named"), JSON.fromJson(base, SectionText.class)));
        return new Review(
                List.of(JSON.fromJson(json.get("threads"), CommentThread[].class)),
                Stream.of(JSON.fromJson(json.get("suggestions"), Stored[].class))
                        .map(stored -> stored.on(new Passage(
                                stored.base().stream().map(bases::get).toList())))
                        .toList());
    }

    @Override
    public UUID startThread(SectionText section, @Nullable Anchor anchor, String quote, String text) {
        return pool.call(Sql.of(
                        "SELECT pecia.start_thread(?, ?, ?, ?, ?, ?)",
                        section.id(),
                        section.revision(),
                        text,
                        anchor == null ? 0 : anchor.start(),
                        anchor == null ? 0 : anchor.end(),
                        quote)
                .one(row -> row.getObject(1, UUID.class)));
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
    public void suggest(UUID id, SectionText base, Splice change, List<UUID> replaced) {
        Storable.check(change.inserted(), "The suggestion");
        pool.call(Sql.of(
                        "SELECT pecia.suggest_change(?, ?, ?, ?, ?, ?, ?, ?)",
                        id,
                        base.id(),
                        base.revision(),
                        change.applyTo(base.text()),
                        change.start(),
                        change.end(),
                        change.inserted(),
                        replaced)
                .run());
    }

    @Override
    public void dismiss(List<UUID> suggestions) {
        pool.call(Sql.of("SELECT pecia.dismiss_suggestions(?)", suggestions).run());
    }

    @Override
    public void edit(long comment, String text) {
        pool.call(Sql.of("SELECT pecia.edit_comment(?, ?)", comment, text).run());
    }

    @Override
    public void delete(long comment) {
        pool.call(Sql.of("SELECT pecia.delete_comment(?)", comment).run());
    }

    @Override
    public List<InboxItem> inbox() {
        return pool.call(Sql.of("SELECT * FROM pecia.inbox()")
                .list(row -> new InboxItem(
                        row.getLong("id"),
                        InboxItem.Kind.valueOf(row.getString("kind").toUpperCase(Locale.ROOT)),
                        row.getObject("document_id", UUID.class),
                        row.getString("document"),
                        row.getObject("section_id", UUID.class),
                        Rendering.withoutAnchor(row.getString("title")),
                        row.getObject("target", UUID.class),
                        row.getString("sender"),
                        row.getString("body"),
                        Rows.time(row, "written_at"),
                        row.getBoolean("read"))));
    }

    @Override
    public void markRead(@Nullable Long item) {
        pool.call((item == null ? Sql.of("SELECT pecia.mark_read()") : Sql.of("SELECT pecia.mark_read(ARRAY[?])", item))
                .run());
    }

    @Override
    public void comment(CommentThread thread, String text) {
        pool.call(Sql.of(
                        "SELECT pecia.comment_in(?, ?, ?, ?, ?, ?, ?)",
                        thread.id(),
                        thread.section(),
                        thread.revision(),
                        text,
                        thread.start(),
                        thread.end(),
                        thread.quote())
                .run());
    }
}
