package org.pecia.ui.text;

import java.util.ArrayList;
import java.util.List;
import org.pecia.editing.text.Splice;

/** Where an area has the stand-ins of {@link LongRuns}, so that its offsets and those of the source can be told from each other. */
final class StandIns {
    /** {@code hidden} counts the characters of the source that it stands for. */
    private record StandIn(int position, int hidden) {}

    private final LongRuns runs;
    private List<StandIn> all = List.of();

    StandIns(LongRuns runs) {
        this.runs = runs;
    }

    /** Follows a change of the area's text. */
    void replaced(Splice change) {
        List<StandIn> next = new ArrayList<>(
                all.stream().filter(old -> old.position() < change.start()).toList());
        runs.forEachStandIn(
                change.inserted(), (offset, hidden) -> next.add(new StandIn(change.start() + offset, hidden)));
        all.stream()
                .filter(old -> old.position() >= change.end())
                .forEach(old -> next.add(new StandIn(old.position() + change.growth(), old.hidden())));
        all = next;
    }

    int inSource(int position) {
        return position
                + all.stream()
                        .filter(standIn -> standIn.position() < position)
                        .mapToInt(standIn -> standIn.hidden() - 1)
                        .sum();
    }

    /** An offset in hidden text goes to before its stand-in, or if it is an end, to after it. */
    int inArea(int offset, boolean isEnd) {
        int position = offset;
        for (StandIn standIn : all) {
            if (position <= standIn.position()) {
                break;
            }
            if (position < standIn.position() + standIn.hidden()) {
                return standIn.position() + (isEnd ? 1 : 0);
            }
            position -= standIn.hidden() - 1;
        }
        return position;
    }
}
