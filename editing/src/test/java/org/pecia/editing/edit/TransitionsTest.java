package org.pecia.editing.edit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.pecia.editing.PeciaException;
import org.pecia.editing.document.Passage;
import org.pecia.editing.document.SectionText;
import org.pecia.editing.edit.EditState.Reason;

/** The rows of the table in docs/architecture.md that decide whether text is lost. */
class TransitionsTest {
    private static final Passage BASE = Passage.of(new SectionText(UUID.randomUUID(), 3, 1, "A", "# A\n", "writer"));
    private static final EditText TYPED = EditText.of(BASE).with(BASE, "# A\n\nWords.\n");

    @Test
    void aKeyChangesTheTextInEveryLivingStateAndWaitsForNothing() {
        for (EditState state : List.of(
                new EditState.Acquiring(Reason.FIRST_KEY),
                new EditState.CatchingUp(7),
                new EditState.Held(7),
                new EditState.Saving(7, false),
                new EditState.Offline(),
                new EditState.Copy(0))) {
            Step next = next(state, Goal.WRITE, new Input.Typed("# A\n\nMore.\n", false));

            assertThat(next).isEqualTo(new Step(state, Goal.WRITE, TYPED.with(BASE, "# A\n\nMore.\n"), List.of()));
        }
    }

    @Test
    void leavingSavesFirstAndKeepsItsGoal() {
        Step next = next(new EditState.Held(7), Goal.WRITE, new Input.Wanted(Goal.LEAVE));

        assertThat(next)
                .isEqualTo(
                        new Step(new EditState.Saving(7, true), Goal.LEAVE, TYPED, List.of(new Effect.Save(7, true))));
    }

    @Test
    void leavingWithNothingUnsavedReleases() {
        Step held = new Step(new EditState.Held(7), Goal.WRITE, EditText.of(BASE), List.of());

        Step next = Transitions.next(held, new Input.Wanted(Goal.LEAVE));

        assertThat(next.state()).isEqualTo(new EditState.Ended());
        assertThat(next.effects()).containsExactly(new Effect.Release(7, false));
    }

    @Test
    void aSaveThatCannotReachTheDatabaseIsMadeAgainAfterTheLeaseHasBeenTakenAgain() {
        Step offline = next(
                new EditState.Saving(7, false),
                Goal.WRITE,
                new Input.Failed(new PeciaException(PeciaException.Kind.UNREACHABLE, "No answer.", null)));
        Step retried = Transitions.next(offline, Input.Plain.RETRY);

        assertThat(offline.state()).isEqualTo(new EditState.Offline());
        assertThat(retried)
                .isEqualTo(new Step(
                        new EditState.Acquiring(Reason.LEASE_LOST),
                        Goal.SAVE,
                        TYPED,
                        List.of(new Effect.Acquire(false))));
    }

    @Test
    void aTakeOverLeavesTheTextAsACopy() {
        Step next = next(new EditState.Held(7), Goal.WRITE, new Input.LeaseLost("reviewer"));

        assertThat(next.state()).isInstanceOf(EditState.Copy.class);
        assertThat(next.text()).isEqualTo(TYPED);
    }

    @Test
    void anEditThatHasEndedHearsNothing() {
        Step next = next(new EditState.Ended(), Goal.WRITE, new Input.Typed("Other.", true));

        assertThat(next).isEqualTo(new Step(new EditState.Ended(), Goal.WRITE, TYPED, List.of()));
    }

    private static Step next(EditState state, Goal goal, Input input) {
        return Transitions.next(new Step(state, goal, TYPED, List.of()), input);
    }
}
