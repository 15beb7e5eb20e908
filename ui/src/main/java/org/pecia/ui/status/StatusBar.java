package org.pecia.ui.status;

import java.util.Optional;
import javafx.beans.value.ObservableValue;
import javafx.scene.control.Label;
import javafx.scene.control.Tooltip;
import javafx.scene.layout.HBox;
import org.kordamp.ikonli.javafx.FontIcon;
import org.pecia.ui.Controls;

public final class StatusBar extends HBox {
    public StatusBar(StatusModel model) {
        setId("status");
        getChildren()
                .addAll(
                        field("connection", model.connection),
                        field("lease", model.lease),
                        Controls.spacer(),
                        field("saving", model.saving));
    }

    private static Label field(String id, ObservableValue<Optional<StatusModel.Item>> value) {
        Label label = new Label();
        label.setId(id);
        label.setTooltip(new Tooltip());
        value.subscribe(now -> {
            label.setText(now.map(StatusModel.Item::text).orElse(""));
            label.setGraphic(now.map(item -> new FontIcon(item.icon())).orElse(null));
            label.getTooltip().setText(now.map(StatusModel.Item::detail).orElse(""));
            now.ifPresent(item -> item.tone().applyTo(label));
        });
        return label;
    }
}
