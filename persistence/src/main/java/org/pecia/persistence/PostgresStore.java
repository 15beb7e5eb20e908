package org.pecia.persistence;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.io.ByteArrayOutputStream;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.PeciaException;
import org.pecia.editing.document.DocumentInfo;
import org.pecia.editing.document.Outline;
import org.pecia.editing.document.Passage;
import org.pecia.editing.document.SectionInfo;
import org.pecia.editing.document.SectionText;
import org.pecia.editing.document.StoredSection;
import org.pecia.editing.document.Surroundings;
import org.pecia.editing.files.Digests;
import org.pecia.editing.image.Picture;
import org.pecia.editing.lease.Presence;
import org.pecia.editing.markdown.Piece;
import org.pecia.editing.page.Look;
import org.pecia.editing.store.Attempt;
import org.pecia.editing.store.DocumentStore;
import org.pecia.editing.store.SaveOutcome;
import org.pecia.editing.store.SavePlan;
import org.pecia.editing.store.WriteOutcome;
import org.pecia.editing.text.FileFormat;
import org.pecia.editing.text.LineEnd;

/** Each call is one transaction, and all but an import one round trip. */
final class PostgresStore implements DocumentStore {
    private final SqlRunner pool;
    private final String login;

    PostgresStore(SqlRunner pool, String login) {
        this.pool = pool;
        this.login = login;
    }

    @Override
    public List<DocumentInfo> documents() {
        return pool.call(Sql.of("SELECT * FROM pecia.document_files()")
                .list(row -> new DocumentInfo(
                        row.getObject("id", UUID.class),
                        row.getString("name"),
                        row.getLong("revision"),
                        new FileFormat(
                                charset(row.getString("charset")),
                                row.getBoolean("byte_order_mark"),
                                LineEnd.of(row.getString("line_end").charAt(0))),
                        row.getString("extension"),
                        row.getString("root"))));
    }

    @Override
    public UUID create(
            String name,
            String extension,
            FileFormat format,
            List<StoredSection> sections,
            Map<String, Picture> images) {
        // As bytes, as a string of 50 MB would be copied several times at twice that size.
        ByteArrayOutputStream json = new ByteArrayOutputStream();
        for (StoredSection section : sections) {
            JsonObject part = Rows.part(section.piece());
            part.addProperty("line_ends", section.lineEnds());
            json.writeBytes(((json.size() == 0 ? "[" : ",") + part).getBytes(UTF_8));
        }
        json.write(']');
        return pool.inTransaction(connection -> {
            UUID id = Sql.of(
                            "SELECT pecia.create_document(?, convert_from(?, 'UTF8')::jsonb, ?, ?, ?)",
                            name,
                            json.toByteArray(),
                            format.charset().name(),
                            format.byteOrderMark(),
                            String.valueOf(format.lineEnd().code()))
                    .one(row -> row.getObject(1, UUID.class))
                    .on(connection);
            if (!extension.equals(DocumentInfo.USUAL_EXTENSION)) {
                PostgresFolders.settingExtension(id, extension).on(connection);
            }
            for (Map.Entry<String, Picture> image : images.entrySet()) {
                PostgresImages.putting(id, image.getKey(), image.getValue()).on(connection);
            }
            return id;
        });
    }

    @Override
    public List<StoredSection> readDocument(UUID document, @Nullable Long revision) {
        return pool.callPatiently(Sql.of("SELECT * FROM pecia.read_document(?, ?)", document, revision)
                .list(row -> new StoredSection(
                        new Piece(row.getInt("level"), Rows.title(row), row.getString("body")),
                        row.getString("line_ends"))));
    }

    @Override
    public Outline outlineAt(UUID document, long revision) {
        return Outline.EMPTY.with(pool.callPatiently(
                Sql.of("SELECT id, level, title FROM pecia.read_document(?, ?)", document, revision)
                        .list(row -> new SectionInfo(
                                row.getObject("id", UUID.class),
                                BigDecimal.valueOf(row.getRow()),
                                row.getInt("level"),
                                Rows.title(row),
                                0,
                                0,
                                revision,
                                revision,
                                revision))));
    }

    @Override
    public List<SectionInfo> changesSince(UUID document, long revision) {
        return pool.call(Sql.of("SELECT * FROM pecia.outline(?, ?)", document, revision)
                .list(row -> new SectionInfo(
                        row.getObject("id", UUID.class),
                        row.getBigDecimal("position"),
                        row.getInt("level"),
                        Rows.title(row),
                        row.getInt("lines"),
                        row.getInt("heading_line"),
                        row.getLong("revision"),
                        row.getLong("changed"),
                        row.getLong("born"))));
    }

    @Override
    public Optional<SectionText> read(UUID section, long revision) {
        return pool
                .call(Sql.of("SELECT * FROM pecia.read_section(?, ?)", section, revision)
                        .list(Rows::sectionText))
                .stream()
                .findAny();
    }

    @Override
    public List<SectionText> readEach(List<UUID> sections) {
        return pool.call(
                Sql.of("SELECT * FROM pecia.read_sections(?)", sections).list(Rows::sectionText));
    }

    @Override
    public Passage read(List<UUID> sections) {
        return readPassage(sections, false).current();
    }

    @Override
    public Surroundings surroundings(List<UUID> sections) {
        return readPassage(sections, true);
    }

    private Surroundings readPassage(List<UUID> sections, boolean neighbours) {
        Map<Integer, List<SectionText>> sides = pool
                .call(Sql.of("SELECT * FROM pecia.read_passage(?, ?)", sections, neighbours)
                        .list(row -> Map.entry(row.getInt("side"), Rows.sectionText(row))))
                .stream()
                .collect(Collectors.groupingBy(
                        Map.Entry::getKey, Collectors.mapping(Map.Entry::getValue, Collectors.toList())));
        List<SectionText> current = sides.get(0);
        if (current == null) {
            throw PeciaException.badInput("There is no such section in this workspace.");
        }
        return new Surroundings(only(sides.get(-1)), new Passage(current), only(sides.get(1)));
    }

    @Override
    public Presence presence(UUID document) {
        return look(document, Long.MAX_VALUE, null).presence();
    }

    @Override
    public Look look(UUID document, long since, @Nullable List<UUID> sections) {
        return pool.call(PresenceQuery.at(document, since, sections));
    }

    @Override
    public WriteOutcome write(Attempt attempt, long token, SavePlan plan, @Nullable String summary) {
        if (plan.shortcut() != SavePlan.Shortcut.NONE) {
            SectionText base = plan.base().first();
            long revision = pool.call(Sql.of(
                            "SELECT pecia.save_words(?, ?, ?, ?, ?, ?, ?, ?)",
                            attempt.id(),
                            token,
                            base.id(),
                            base.revision(),
                            Digests.md5(base.text().getBytes(UTF_8)),
                            attempt.text(),
                            plan.shortcut() == SavePlan.Shortcut.BEFORE_PLAIN_HEADING,
                            summary)
                    .one(row -> row.getLong(1)));
            return revision == 0 ? new WriteOutcome.Outdated() : new SaveOutcome.Saved(plan.written(revision, login));
        }
        JsonArray parts = new JsonArray();
        plan.parts().forEach(part -> parts.add(Rows.part(part.id(), part.piece())));
        JsonObject answer = pool.call(Sql.of(
                        "SELECT pecia.save(?, ?, ?, ?, ?, ?, ?)",
                        attempt.id(),
                        token,
                        Rows.revisions(plan.base().sections()),
                        parts,
                        summary,
                        Rows.revisions(plan.neighbours()),
                        attempt.suggestions())
                .json());
        return switch (answer.get("outcome").getAsString()) {
            case "saved" ->
                new SaveOutcome.Saved(
                        answer.get("repeated").getAsBoolean()
                                ? savedAs(attempt.id()).orElseThrow()
                                : plan.written(answer.get("revision").getAsLong(), login));
            case "held" -> new SaveOutcome.HeldByOther(LeaseJson.refusal(answer).orElseThrow());
            case "stale" -> new WriteOutcome.Outdated();
            default -> new SaveOutcome.LeaseLost();
        };
    }

    @Override
    public Optional<Passage> savedAs(UUID saveId) {
        List<SectionText> sections =
                pool.call(Sql.of("SELECT * FROM pecia.read_save(?)", saveId).list(Rows::sectionText));
        return sections.isEmpty() ? Optional.empty() : Optional.of(new Passage(sections));
    }

    /** Another computer's Java may know encodings that this one does not. */
    private static Charset charset(String name) {
        try {
            return Charset.forName(name);
        } catch (IllegalArgumentException e) {
            return UTF_8;
        }
    }

    private static @Nullable SectionText only(@Nullable List<SectionText> side) {
        return side == null ? null : side.get(0);
    }
}
