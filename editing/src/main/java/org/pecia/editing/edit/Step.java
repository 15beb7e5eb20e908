package org.pecia.editing.edit;

import java.util.List;
import java.util.stream.Stream;
import org.pecia.editing.event.Notice;

/** An edit as a value, and what is still to be done for the transition that led to it. */
record Step(EditState state, Goal goal, EditText text, List<Effect> effects) {
    Step to(EditState next) {
        return new Step(next, goal, text, effects);
    }

    Step wanting(Goal next) {
        return new Step(state, next, text, effects);
    }

    Step with(EditText next) {
        return new Step(state, goal, next, effects);
    }

    Step doing(Effect effect) {
        return new Step(
                state,
                goal,
                text,
                Stream.concat(effects.stream(), Stream.of(effect)).toList());
    }

    Step telling(Notice.Kind kind, String... details) {
        return doing(new Effect.Tell(Notice.of(kind, details)));
    }

    Step done() {
        return new Step(state, goal, text, List.of());
    }

    String title() {
        return text.base().first().title();
    }
}
