package org.pecia.ui.conflict;

import atlantafx.base.theme.Styles;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import java.util.stream.Collectors;
import javafx.application.Platform;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.ToggleButton;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;
import org.pecia.editing.merge.Comparison;
import org.pecia.editing.merge.Marked;
import org.pecia.editing.merge.Resolution.Choice;
import org.pecia.editing.text.Lines;
import org.pecia.ui.Controls;
import org.pecia.ui.Texts;
import org.pecia.ui.Tone;

/** Mine and theirs side by side, with the base between them on request and unchanged text folded. */
final class ComparisonView extends VBox {
    private static final List<Choice> CHOICES = List.of(Choice.MINE, Choice.THEIRS, Choice.BOTH, Choice.OWN_WORDS);

    private static final int BRIEF = 24;
    private static final int UNFOLDED_LINES = 80;

    private final ConflictModel model;
    private final IntConsumer onChosen;

    ComparisonView(ConflictModel model, IntConsumer onChosen) {
        this.model = model;
        this.onChosen = onChosen;
        VBox rows = Controls.styled(new VBox(), "rows");
        int conflicts = 0;
        for (Comparison row : model.rows) {
            rows.getChildren()
                    .add(
                            row.chunk().conflicts()
                                    ? conflict(row, conflicts++)
                                    : row.chunk().unchanged()
                                            ? fold(Lines.split(row.chunk().base()))
                                            : Controls.styled(sides(row), "merged"));
        }
        ScrollPane scroller = Controls.scroller(rows);
        model.places.subscribe(places -> Platform.runLater(() -> revealOpenConflict(scroller, rows)));
        getStyleClass().add("comparison");
        getChildren()
                .addAll(
                        Controls.styled(
                                columns(
                                        new Label(model.words.mine()),
                                        new Label(Texts.get("conflict.base")),
                                        new Label(model.words.theirs())),
                                "heads"),
                        scroller);
    }

    /** Scrolls to the first conflict that is still open, unless it is in view. */
    private void revealOpenConflict(ScrollPane scroller, VBox rows) {
        if (getScene() == null) {
            return;
        }
        getScene().getRoot().applyCss();
        getScene().getRoot().layout();
        Node open = rows.lookupAll(".conflict").stream()
                .filter(box -> box.getPseudoClassStates().contains(Tone.WARNING.pseudoClass()))
                .min(Comparator.comparingDouble(Node::getLayoutY))
                .orElse(null);
        double view = scroller.getViewportBounds().getHeight();
        double hidden = rows.getHeight() - view;
        if (open != null && hidden > 0 && open.getBoundsInParent().getMaxY() > scroller.getVvalue() * hidden + view) {
            scroller.setVvalue(Math.min(1, open.getLayoutY() / hidden));
        }
    }

    private Node conflict(Comparison row, int index) {
        Label state = Controls.label("", "state");
        HBox bar = Controls.styled(new HBox(state, Controls.spacer()), "choices");
        VBox box = Controls.styled(new VBox(sides(row), bar), "conflict");
        Map<Choice, ToggleButton> buttons = new EnumMap<>(Choice.class);
        for (Choice choice : CHOICES) {
            ToggleButton button = Controls.styled(new ToggleButton(model.label(choice)), Styles.SMALL);
            button.setId(Texts.key("choice", choice).replace('.', '-') + "-" + index);
            button.setOnAction(event -> {
                button.setSelected(true);
                model.choose(index, choice);
                onChosen.accept(index);
            });
            button.setMinWidth(USE_PREF_SIZE);
            buttons.put(choice, button);
            bar.getChildren().add(button);
        }
        model.places.subscribe(places -> {
            Choice chosen = places.get(index).choice();
            buttons.forEach((choice, button) -> button.setSelected(choice == chosen));
            state.setText(Texts.get(
                    chosen == Choice.OPEN ? "conflict.open" : "conflict.decided",
                    index + 1,
                    places.size(),
                    words(row, Marked.Kind.REMOVED),
                    words(row, Marked.Kind.ADDED)));
            (chosen == Choice.OPEN ? Tone.WARNING : Tone.GOOD).applyTo(box);
        });
        return box;
    }

    /** One side's clashing words, in brief. */
    private static String words(Comparison row, Marked.Kind side) {
        String words = row.clash().stream()
                .filter(piece -> piece.kind() == side)
                .map(Marked::text)
                .collect(Collectors.joining(" … "))
                .strip()
                .replace('\n', ' ');
        return words.isEmpty() ? Texts.get("conflict.nothing") : "“" + Texts.shortened(words, BRIEF) + "”";
    }

    private HBox sides(Comparison row) {
        return columns(
                new MarkedText(row.mine()),
                new MarkedText(List.of(new Marked(row.chunk().base(), Marked.Kind.SAME))),
                new MarkedText(row.theirs()));
    }

    private HBox columns(Region mine, Region base, Region theirs) {
        for (Region column : List.of(mine, base, theirs)) {
            column.setMinWidth(0);
            column.setPrefWidth(0);
            column.setMaxWidth(Double.MAX_VALUE);
            HBox.setHgrow(column, Priority.ALWAYS);
        }
        base.visibleProperty().bind(model.showBase);
        base.managedProperty().bind(model.showBase);
        return Controls.styled(
                new HBox(
                        Controls.styled(mine, "side-mine"),
                        Controls.styled(base, "side-base"),
                        Controls.styled(theirs, "side-theirs")),
                "sides");
    }

    /** Unfolds a screenful at a time, as the rest may be a whole document. */
    private Node fold(List<String> lines) {
        VBox fold = new VBox();
        if (lines.stream().allMatch(String::isBlank)) {
            Controls.show(fold, false);
            return fold;
        }
        int shown = Math.min(UNFOLDED_LINES, lines.size());
        Button unfold = Controls.styled(
                new Button(Texts.get("conflict.unchanged", lines.size()), new FontIcon(Feather.MORE_HORIZONTAL)),
                Styles.FLAT,
                "fold");
        unfold.setMaxWidth(Double.MAX_VALUE);
        unfold.setOnAction(event -> fold.getChildren()
                .setAll(
                        Controls.styled(
                                sides(Comparison.unchanged(String.join("", lines.subList(0, shown)))), "unchanged"),
                        fold(lines.subList(shown, lines.size()))));
        fold.getChildren().add(unfold);
        return fold;
    }
}
