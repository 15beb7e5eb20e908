package org.pecia.ui.find;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import javafx.scene.Group;
import javafx.scene.control.ListCell;
import javafx.scene.control.ListView;
import javafx.scene.input.KeyCode;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import javafx.scene.text.Text;
import javafx.scene.text.TextFlow;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.find.Hit;
import org.pecia.ui.Controls;
import org.pecia.ui.Texts;
import org.pecia.ui.Wrapping;

/** A list of places, each with its section and a little of its text. Choosing one goes there. */
final class HitList extends ListView<Hit> {
    /** {@code problems} says that each hit tells what is wrong there, and not in which document it is. */
    HitList(String key, boolean problems, Consumer<Hit> chosen) {
        setId(key.replace('.', '-'));
        getStyleClass().add("hits");
        setAccessibleText(Texts.get(key));
        VBox.setVgrow(this, Priority.ALWAYS);
        setCellFactory(list -> new Row(problems, chosen));
        setOnKeyPressed(press -> {
            if (press.getCode() == KeyCode.ENTER && getSelectionModel().getSelectedItem() != null) {
                chosen.accept(getSelectionModel().getSelectedItem());
            }
        });
    }

    private static final class Row extends ListCell<Hit> {
        private final boolean problems;

        Row(boolean problems, Consumer<Hit> chosen) {
            this.problems = problems;
            setPrefWidth(0);
            setOnMouseClicked(click -> Optional.ofNullable(getItem()).ifPresent(chosen));
        }

        @Override
        protected void updateItem(@Nullable Hit hit, boolean empty) {
            super.updateItem(hit, empty);
            if (hit == null) {
                setGraphic(null);
                return;
            }
            String title = hit.document() != null && !problems
                    ? hit.where() + " › " + Texts.title(hit.title())
                    : Texts.title(hit.title());
            TextFlow snippet = Wrapping.flow(hit.before());
            Wrapping.pieces(Texts.shortened(hit.words(), 80).replace('\n', ' '))
                    .forEach(piece -> snippet.getChildren().add(Controls.styled(new Text(piece), "prose", "found")));
            snippet.getChildren().addAll(List.copyOf(Wrapping.flow(hit.after()).getChildren()));
            snippet.setPrefWidth(232);
            snippet.setMaxWidth(232);
            VBox row = new VBox(2, Controls.label(title, "hit-title"));
            if (problems) {
                row.getChildren().add(Controls.label(hit.where(), "hit-problem"));
            }
            row.getChildren().add(new Group(snippet));
            row.setMaxWidth(236);
            setGraphic(row);
            setAccessibleText(title + ". " + hit.where() + ". " + hit.snippet());
        }
    }
}
