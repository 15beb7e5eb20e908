package org.pecia.ui.text;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.pecia.editing.text.Splice;

class StandInsTest {
    private static final String SOURCE = "![a](data:" + "A".repeat(5000) + ") after";

    private final LongRuns runs = new LongRuns();
    private final StandIns standIns = new StandIns(runs);
    private final String shown = runs.fold(SOURCE);

    @Test
    void aLongRunIsShownShortAndComesBackWhole() {
        assertThat(shown).hasSizeLessThan(100);
        assertThat(runs.unfold(shown)).isEqualTo(SOURCE);
    }

    @Test
    void offsetsAfterAStandInFollowTheSourceThroughAChange() {
        standIns.replaced(new Splice(0, 0, shown));
        standIns.replaced(new Splice(0, 0, "New "));

        assertThat(standIns.inSource(4 + shown.indexOf("after"))).isEqualTo(4 + SOURCE.indexOf("after"));
        assertThat(standIns.inArea(4 + SOURCE.indexOf("after"), false)).isEqualTo(4 + shown.indexOf("after"));
    }
}
