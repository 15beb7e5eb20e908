package org.pecia.ui.review;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javafx.scene.control.TextArea;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;
import org.pecia.editing.account.Member;
import org.pecia.editing.review.Mentions;
import org.pecia.ui.ChoiceList;
import org.pecia.ui.Controls;
import org.pecia.ui.Texts;

/** Where a comment is written. Enter sends it, and "@" offers the people who can see the document. */
final class CommentField extends VBox {
    private static final int MOST_ROWS = 8;
    private static final int CHARACTERS_IN_A_ROW = 30;

    final TextArea text = Controls.styled(new TextArea(), "reply");
    private final ChoiceList<Member> people = new ChoiceList<>(
            "comments.people",
            Feather.AT_SIGN,
            person -> person.displayName() == null ? person.login() : person.name() + " (" + person.login() + ")",
            this::mention);

    CommentField(Supplier<List<Member>> colleagues, Runnable send, Runnable leave) {
        text.setWrapText(true);
        text.setMinHeight(USE_PREF_SIZE);
        text.textProperty()
                .subscribe(typed -> text.setPrefRowCount(Math.min(
                        MOST_ROWS,
                        Stream.of(typed.split("\n", -1))
                                .mapToInt(line -> 1 + line.length() / CHARACTERS_IN_A_ROW)
                                .sum())));
        text.caretPositionProperty()
                .subscribe((before, now) ->
                        people.offer(begun().map(typed -> Mentions.matching(colleagues.get(), typed))
                                .orElse(List.of())));
        text.focusedProperty().subscribe((before, now) -> people.setVisible(false));
        people.managedProperty().bind(people.visibleProperty());
        text.addEventFilter(KeyEvent.KEY_PRESSED, key -> {
            people.press(key);
            if (!key.isConsumed() && key.getCode() == KeyCode.ENTER) {
                key.consume();
                (key.isShiftDown() ? (Runnable) () -> text.replaceSelection("\n") : send).run();
            } else if (!key.isConsumed() && key.getCode() == KeyCode.ESCAPE) {
                key.consume();
                leave.run();
            } else if (!key.isConsumed() && key.getCode() == KeyCode.TAB && !key.isControlDown()) {
                // With Ctrl, a text area moves the focus on and types no tab.
                key.consume();
                text.fireEvent(
                        new KeyEvent(KeyEvent.KEY_PRESSED, "", "", KeyCode.TAB, key.isShiftDown(), true, false, false));
            }
        });
        getChildren().addAll(text, people);
    }

    void prompt(String key) {
        text.setPromptText(Texts.get(key));
        Controls.name(text, text.getPromptText());
    }

    private Optional<String> begun() {
        return Mentions.begun(text.getText(0, Math.min(text.getLength(), text.getCaretPosition())));
    }

    private void mention(Member person) {
        begun().ifPresent(typed -> text.replaceText(
                text.getCaretPosition() - typed.length(), text.getCaretPosition(), person.login() + " "));
    }
}
