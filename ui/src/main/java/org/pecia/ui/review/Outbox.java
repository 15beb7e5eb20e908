package org.pecia.ui.review;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Stream;
import javafx.scene.control.TextArea;
import javafx.scene.control.TextInputControl;

/** Posts what is in a field. The field is free for the next text at once, and gets back one that could not be posted. */
final class Outbox {
    private final TextInputControl field;
    private final List<String> onTheirWay = new ArrayList<>();
    /** What has come back so far. The next goes behind it, in the order of writing. */
    private String returned = "";

    Outbox(TextInputControl field) {
        this.field = field;
    }

    /** {@code post} is given the text, and a callback for whether it was posted. */
    void send(BiConsumer<String, Consumer<Boolean>> post) {
        String text = field.getText();
        if (!text.isBlank()) {
            onTheirWay.add(text);
            returned = "";
            field.clear();
            post.accept(text, posted -> {
                onTheirWay.remove(text);
                if (!posted) {
                    giveBack(text);
                }
            });
        }
    }

    /** The texts that the database may not have. */
    Stream<String> unsent() {
        return Stream.concat(onTheirWay.stream(), Stream.of(field.getText())).filter(text -> !text.isBlank());
    }

    /** Puts it before what has been typed since, and leaves the caret among those words. */
    private void giveBack(String text) {
        String gap = field instanceof TextArea ? "\n" : " ";
        int place = field.getText().startsWith(returned) ? returned.length() : 0;
        String inserted = place > 0 ? gap + text : field.getLength() > 0 ? text + gap : text;
        int anchor = field.getAnchor();
        int caret = field.getCaretPosition();
        field.insertText(place, inserted);
        field.selectRange(
                anchor < place ? anchor : anchor + inserted.length(),
                caret < place ? caret : caret + inserted.length());
        returned = field.getText(0, place == 0 ? text.length() : place + inserted.length());
    }
}
