package org.pecia.ui.text;

import java.util.Optional;
import javafx.scene.input.KeyEvent;
import org.pecia.editing.system.OperatingSystem;
import org.pecia.editing.system.OperatingSystem.Trait;

/** How far a key moves the caret or deletes, by the keys that are held with it. Shift only selects. */
enum Stride {
    /** As far as the key goes by itself. */
    STEP,
    WORD,
    LINE,
    PARAGRAPH,
    DOCUMENT;

    /** Empty for a key that does neither, and for a chord that is left to the commands. */
    static Optional<Stride> of(KeyEvent key, OperatingSystem system) {
        boolean mac = system.has(Trait.MAC_KEYS);
        boolean shortcut = mac ? key.isMetaDown() : key.isControlDown();
        boolean option = key.isAltDown();
        if (option && (shortcut || !mac || key.isControlDown())) {
            return Optional.empty();
        }
        return Optional.ofNullable(
                switch (key.getCode()) {
                    case LEFT, KP_LEFT, RIGHT, KP_RIGHT, BACK_SPACE, DELETE ->
                        option ? WORD : !shortcut ? STEP : mac ? LINE : WORD;
                    case UP, KP_UP, DOWN, KP_DOWN -> option ? PARAGRAPH : shortcut && mac ? DOCUMENT : STEP;
                    case HOME, END -> shortcut ? DOCUMENT : LINE;
                    case PAGE_UP, PAGE_DOWN -> STEP;
                    default -> null;
                });
    }
}
