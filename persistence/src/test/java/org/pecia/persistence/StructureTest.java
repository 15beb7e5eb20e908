package org.pecia.persistence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.pecia.editing.document.Outline;
import org.pecia.editing.document.Passage;
import org.pecia.editing.lease.Acquisition;
import org.pecia.editing.markdown.MarkdownParser;
import org.pecia.editing.save.Reviser;
import org.pecia.editing.store.Attempt;
import org.pecia.editing.store.ChangeOutcome;
import org.pecia.editing.store.SaveOutcome;
import org.pecia.editing.structure.Arranger;

@ExtendWith(TestServer.class)
class StructureTest {
    private static final String GUIDE = "intro\n\nA\n===\na\n## A1\nprose\n# B\nlast";

    private final TestDatabase database;
    private final TestDocument guide;
    private final Arranger arranger;

    StructureTest(TestDatabase database) {
        this.database = database;
        this.guide = database.document("guide", GUIDE);
        this.arranger = new Arranger(database.as("writer"), new MarkdownParser());
    }

    @Test
    void aMoveGluesNoTextAndCostsTheHolderNoConflict() {
        Passage base = guide.read("B");
        var lease = (Acquisition.Granted) database.session("reviewer").acquire(base.ids(), false, false);

        arranger.move(guide.id(), guide.section("B"), guide.section("A"), false);

        assertThat(guide.text()).isEqualTo("intro\n\n# B\nlast\n\nA\n===\na\n## A1\nprose\n");
        assertThat(guide.holder("B")).isEqualTo("reviewer");
        assertThat(guide.save("reviewer", base, lease.token(), Attempt.of("# B\nfirst")))
                .isInstanceOf(SaveOutcome.Saved.class);
        assertThat(guide.text()).startsWith("intro\n\n# B\nfirst\n\nA\n");
        assertThat(database.as("guest").store().text(guide.id(), 1L)).isEqualTo(GUIDE);
    }

    @Test
    void aMoveThatWouldChangeTheOutlineIsRefusedWithItsCause() {
        guide.save("writer", "B", "# B\n```\nopen");

        assertThatThrownBy(() -> arranger.move(guide.id(), guide.section("A"), guide.section("B"), true))
                .hasMessageContainingAll("\"B\"", "```");
        assertThatThrownBy(() -> arranger.move(guide.id(), guide.section("A"), guide.section("A1"), true))
                .hasMessageContaining("its own");
        assertThatThrownBy(() -> arranger.move(guide.id(), guide.section("A1"), guide.section("0"), false))
                .hasMessageContaining("stays first");
        assertThat(guide.revision()).isEqualTo(2);
    }

    @Test
    void noSideDoorLeadsIntoAHeldSection() {
        guide.save("writer", "A1", "## A1\nnewer\n");
        guide.hold("reviewer", "A1");
        Outline outline = guide.outline();

        List<ChangeOutcome> outcomes = List.of(
                arranger.delete(guide.id(), guide.section("A"), outline.revisions(outline.subtree(guide.section("A")))),
                reviser().shift(guide.section("A"), 1),
                reviser().revert(guide.section("A1"), 2, 1),
                reviser().revertAll(outline.revisions(outline.ids()), 1));

        assertThat(outcomes)
                .allSatisfy(outcome -> assertThat(((ChangeOutcome.Held) outcome)
                                .refusal()
                                .holder()
                                .login())
                        .isEqualTo("reviewer"));
        assertThat(database.as("writer").structure().delete(guide.id()).map(Acquisition.Refused::title))
                .contains("A1");
        assertThat(guide.revision()).isEqualTo(2);
    }

    @Test
    void noSideDoorLeadsPastTextThatWasNotSeen() {
        Outline seen = guide.outline();
        guide.save("reviewer", "A1", "## A1\nnewer\n");

        assertThat(List.of(
                        arranger.delete(
                                guide.id(), guide.section("A"), seen.revisions(seen.subtree(guide.section("A")))),
                        reviser().revert(guide.section("A1"), 1, 1),
                        reviser().revertAll(seen.revisions(seen.ids()), 1)))
                .containsOnly(new ChangeOutcome.Stale());
    }

    @Test
    void aDeletedSectionReturnsWithItsSubsectionsAndIds() {
        Outline before = guide.outline();
        UUID section = guide.section("A");
        guide.hold("reviewer", "0");
        arranger.delete(guide.id(), section, before.revisions(before.subtree(section)));
        assertThat(guide.text()).isEqualTo("intro\n\n# B\nlast");

        arranger.restore(guide.id(), section);

        assertThat(guide.text()).isEqualTo(GUIDE);
        assertThat(guide.outline().ids()).isEqualTo(before.ids());
    }

    @Test
    void demotingRewritesOnlyTheHeadingsAndKeepsTheIds() {
        List<UUID> ids = guide.outline().ids();

        reviser().shift(guide.section("A"), 1);
        assertThat(guide.text()).isEqualTo("intro\n\nA\n---\na\n### A1\nprose\n# B\nlast");
        reviser().shift(guide.section("A"), 1);

        assertThat(guide.text()).isEqualTo("intro\n\n### A\na\n#### A1\nprose\n# B\nlast");
        assertThat(guide.outline().ids()).isEqualTo(ids);
        assertThatThrownBy(() -> reviser().shift(guide.section("B"), -1)).hasMessageContaining("levels 1 to 6");
        assertThat(guide.holder("B")).isEmpty();
    }

    @Test
    void sectionsKeepTheirIdsThroughAnEditOfTheWholeThatReordersRenamesAndRewrites() {
        List<UUID> ids = guide.outline().ids();
        var lease = (Acquisition.Granted) database.session("writer").acquire(ids, false, false);
        String text = "intro!\n\n# B\nrewritten\n# New\n# Renamed\na\n## A1\nprose\n";

        guide.save("writer", database.as("writer").store().read(ids), lease.token(), Attempt.of(text));

        assertThat(guide.text()).isEqualTo(text);
        assertThat(guide.outline().ids())
                .containsExactly(ids.get(0), ids.get(3), guide.section("New"), ids.get(1), ids.get(2));
        assertThat(guide.read("A1").first().revision()).isEqualTo(1);
    }

    private Reviser reviser() {
        return new Reviser(database.as("writer").store(), new MarkdownParser(), database.session("writer"), guide.id());
    }
}
