package org.pecia.ui.activity;

import java.util.List;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.pecia.ui.Controls;
import org.pecia.ui.Texts;

public final class ActivityPanel extends VBox {
    public ActivityPanel(ActivityModel model) {
        setId("activity");
        getStyleClass().add("side-panel");
        setVisible(false);
        model.shown.bind(visibleProperty());
        getChildren()
                .addAll(
                        Controls.label(Texts.get("activity"), "panel-title"),
                        Controls.scroller(Controls.styled(
                                new VBox(
                                        group("holding", model.holding),
                                        group("waiting", model.waiting),
                                        group("viewing", model.viewing),
                                        group("earlier", model.past)),
                                "notes")));
    }

    private static Node group(String name, ObservableValue<List<ActivityModel.Line>> lines) {
        VBox group = Controls.styled(new VBox(), "group");
        group.setId("activity-" + name);
        lines.subscribe(now -> {
            Controls.show(group, !now.isEmpty());
            group.getChildren().setAll(Controls.label(Texts.get("activity." + name), "group-title"));
            for (ActivityModel.Line line : now) {
                group.getChildren()
                        .add(Controls.styled(
                                new HBox(
                                        line.badge().draw(),
                                        new VBox(
                                                Controls.label(line.headline()),
                                                Controls.paragraph(line.detail(), "quiet"))),
                                "line"));
            }
        });
        return group;
    }
}
