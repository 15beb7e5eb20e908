package org.pecia.persistence.writers;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.pecia.editing.document.DocumentInfo;
import org.pecia.editing.document.StoredSection;
import org.pecia.editing.edit.Goal;
import org.pecia.editing.lease.Acquisition;
import org.pecia.editing.markdown.MarkdownParser;
import org.pecia.editing.markdown.Piece;
import org.pecia.editing.open.AutoSave;
import org.pecia.editing.open.OpenDocument;
import org.pecia.editing.open.Place;
import org.pecia.editing.save.Reviser;
import org.pecia.editing.store.LeaseSession;
import org.pecia.editing.store.SaveOutcome;
import org.pecia.editing.text.Splice;
import org.pecia.editing.text.TextFile;
import org.pecia.persistence.TestDatabase;
import org.pecia.persistence.TestDocument;
import org.pecia.persistence.TestServer;

/** Documents that are stored in the sections which an earlier parser found. */
@ExtendWith(TestServer.class)
class EarlierSplitTest {
    private static final Piece END = new Piece(1, "End", "# End\n\nLast WORD.\n");
    private static final List<Piece> TABLE = List.of(
            new Piece(1, "Prices", "# Prices\n\nA WORD.\n\n"),
            new Piece(2, "| Item | | --- | | Tea |", "| Item |\n| --- |\n| Tea WORD |\n---\n\nAfter.\n\n"),
            END);
    private static final List<Piece> FENCE = List.of(
            new Piece(0, "", "A WORD.\n\n"),
            new Piece(1, "Steps", "# Steps\n\n- Run:\n  ```\n  make WORD\n\n# Next\n\nMore.\n\n"),
            END);
    private static final List<Piece> FORMULA = List.of(
            new Piece(1, "Sums", "# Sums\n\nA WORD.\n\n"),
            new Piece(1, "$$ a", "$$\na WORD\n=\n"),
            new Piece(1, "b", "b WORD\n=\nc\n$$\n\n"),
            END);
    private static final List<Piece> FORMULA_WITH_GAP = List.of(
            new Piece(2, "Sums", "Sums\n----\n\n$$\nx WORD\n\n"), new Piece(1, "a", "a WORD\n=\nb\n$$\n\n"), END);
    private static final List<Piece> TABLES_FIRST = List.of(
            new Piece(2, "| a | |-|", "| a WORD |\n|-|\n---\n"),
            new Piece(2, "| b | |-|", "| b WORD |\n|-|\n---\n\n"),
            END);
    private static final List<List<Piece>> ALL = List.of(TABLE, FENCE, FORMULA, FORMULA_WITH_GAP, TABLES_FIRST);

    private final MarkdownParser parser = new MarkdownParser();
    private TestDatabase database;

    @TempDir
    Path home;

    @BeforeEach
    void connect(TestDatabase fresh) {
        database = fresh;
    }

    @Test
    void eachSectionIsSavedWithNothingElseChangedWhileTheOneBeforeIsFreeOrHeld() {
        for (List<Piece> pieces : ALL) {
            assertThat(parser.split(text(pieces, -1)))
                    .map(Piece::text)
                    .isNotEqualTo(pieces.stream().map(Piece::text).toList());
            for (int index = 0; index < pieces.size(); index++) {
                for (boolean held : List.of(false, true)) {
                    TestDocument document = stored(pieces);
                    List<UUID> ids = document.outline().ids();
                    assertThat(document.text()).isEqualTo(text(pieces, -1));
                    try (LeaseSession colleague = holdPrevious(held ? ids : List.of(), index)) {
                        SaveOutcome outcome =
                                document.save("writer", ids.get(index).toString(), edited(pieces.get(index)));

                        assertThat(outcome).as(pieces.get(index).text()).isInstanceOf(SaveOutcome.Saved.class);
                        assertThat(document.text()).isEqualTo(text(pieces, index));
                        colleague.release(false);
                    }
                }
            }
        }
    }

    @Test
    void eachSectionCanBeTypedInOneAfterAnotherOrAllAtOnce() {
        Writer writer = new Writer("writer", database.as("writer"), home, new Ledger(), Writer.Fault.NONE);
        database.closeLater(writer.network::cut);
        boolean started = false;
        for (List<Piece> pieces : ALL) {
            for (String order : List.of("down", "up", "at once")) {
                TestDocument document = stored(pieces);
                if (started) {
                    writer.core.open(document.id(), Place.START, () -> {});
                } else {
                    writer.core.start(document.id(), Place.START);
                }
                started = true;
                writer.threads.runAll();
                assertThat(writer.screen).isEqualTo(text(pieces, -1));
                OpenDocument open = writer.open().orElseThrow();
                open.autoSave().set(AutoSave.When.BY_HAND);

                for (int count = 0; count < pieces.size(); count++) {
                    int at = order.equals("up") ? writer.screen.lastIndexOf("WORD") : writer.screen.indexOf("WORD");
                    open.caret().select(at, at + 4);
                    assertThat(writer.core.type(new Splice(at, at + 4, "edit"))).isTrue();
                    writer.threads.runAll();
                    if (!order.equals("at once") || count == pieces.size() - 1) {
                        open.edits().want(Goal.SAVE);
                        writer.threads.runAll();
                        assertThat(document.text()).as(order).isEqualTo(writer.screen);
                    }
                }

                assertThat(document.text()).as(order).isEqualTo(text(pieces, -1).replace("WORD", "edit"));
                assertThat(open.edits().all())
                        .as(order)
                        .noneMatch(edit -> edit.text().isUnsaved());
            }
        }
    }

    @Test
    void aSaveCorrectsTheOutline() {
        TestDocument table = stored(TABLE);
        TestDocument fence = stored(FENCE);

        table.save("writer", table.outline().ids().get(1).toString(), edited(TABLE.get(1)));
        fence.save("writer", "Steps", edited(FENCE.get(1)));

        assertThat(table.titles()).containsExactly("Prices", "End");
        assertThat(fence.titles()).endsWith("Steps", "Next", "End");
    }

    @Test
    void anOpenFenceAboveASectionWithoutAHeadingIsStillRefused() {
        assertThat(stored(TABLE).save("writer", "Prices", "# Prices\n\n```\n"))
                .isEqualTo(new SaveOutcome.Unclosed("```"));
    }

    @Test
    void demotingLeavesATableATable() {
        TestDocument document = stored(TABLE);
        try (LeaseSession session = database.session("writer")) {
            new Reviser(session.store(), parser, session, document.id()).shift(document.section("Prices"), 1);
        }

        assertThat(document.text()).isEqualTo("#" + text(TABLE, -1));
    }

    @Test
    void aListThatIsStoredDeeperThanTheLimitCanBeSaved() {
        String list = IntStream.range(0, 250)
                .mapToObj(depth -> "  ".repeat(depth) + "- WORD\n")
                .collect(Collectors.joining());
        List<Piece> pieces = List.of(new Piece(1, "Deep", "# Deep\n\n" + list), END);
        TestDocument document = stored(pieces);

        document.save("writer", "Deep", edited(pieces.get(0)));
        document.save("writer", "End", "# The end\n");

        assertThat(document.text()).isEqualTo(edited(pieces.get(0)) + "# The end\n");
    }

    private LeaseSession holdPrevious(List<UUID> ids, int index) {
        LeaseSession session = database.session("reviewer");
        if (index > 0 && !ids.isEmpty()) {
            assertThat(session.acquire(List.of(ids.get(index - 1)), false, false))
                    .isInstanceOf(Acquisition.Granted.class);
        }
        return session;
    }

    private TestDocument stored(List<Piece> pieces) {
        return new TestDocument(
                database,
                database.as("chief")
                        .store()
                        .create(
                                UUID.randomUUID().toString(),
                                DocumentInfo.USUAL_EXTENSION,
                                TextFile.of("").format(),
                                pieces.stream()
                                        .map(piece -> new StoredSection(piece, null))
                                        .toList(),
                                Map.of()));
    }

    private static String edited(Piece piece) {
        return piece.text().replace("WORD", "edit");
    }

    /** With one section edited, or none for -1. */
    private static String text(List<Piece> pieces, int edited) {
        return IntStream.range(0, pieces.size())
                .mapToObj(
                        i -> i == edited ? edited(pieces.get(i)) : pieces.get(i).text())
                .collect(Collectors.joining());
    }
}
