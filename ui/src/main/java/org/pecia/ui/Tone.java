package org.pecia.ui;

import java.util.Locale;
import javafx.css.PseudoClass;
import javafx.scene.Node;

/** How much attention something asks for. It is always shown by an icon and words too. */
public enum Tone {
    QUIET,
    GOOD,
    INFO,
    WARNING,
    DANGER;

    public PseudoClass pseudoClass() {
        return PseudoClass.getPseudoClass(name().toLowerCase(Locale.ROOT));
    }

    public void applyTo(Node node) {
        for (Tone tone : values()) {
            node.pseudoClassStateChanged(tone.pseudoClass(), tone == this);
        }
    }
}
