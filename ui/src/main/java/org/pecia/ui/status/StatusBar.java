package org.pecia.ui.status;

import atlantafx.base.theme.Styles;
import java.util.Optional;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.ProgressBar;
import javafx.scene.layout.HBox;
import org.kordamp.ikonli.javafx.FontIcon;
import org.pecia.editing.connection.Jobs;
import org.pecia.ui.Controls;
import org.pecia.ui.Texts;

public final class StatusBar extends HBox {
    public StatusBar(StatusModel model, Node sync) {
        setId("status");
        Label words = new Label();
        words.setId("words");
        words.textProperty().bind(model.words);
        getChildren()
                .addAll(
                        field("connection", model.connection),
                        field("lease", model.lease),
                        job(model),
                        Controls.spacer(),
                        sync,
                        words,
                        field("saving", model.saving));
    }

    private static Node job(StatusModel model) {
        Label name = new Label();
        ProgressBar bar = new ProgressBar();
        HBox job = Controls.styled(
                new HBox(name, bar, Controls.button("job.cancel", model::cancelJob, Styles.FLAT, Styles.SMALL)),
                "line");
        job.setId("job");
        model.job.subscribe(now -> {
            Controls.show(job, now.isPresent());
            name.setText(now.map(status -> Texts.get(Texts.key("job", status.kind()), status.subject()))
                    .orElse(""));
            bar.setAccessibleText(name.getText());
            bar.setProgress(now.map(Jobs.Status::fraction).orElse(0.0));
        });
        return job;
    }

    private static Label field(String id, ObservableValue<Optional<StatusModel.Item>> value) {
        Label label = new Label();
        label.setId(id);
        label.setMinWidth(USE_PREF_SIZE);

        value.subscribe(now -> {
            label.setText(now.map(StatusModel.Item::text).orElse(""));
            label.setGraphic(now.map(item -> new FontIcon(item.icon())).orElse(null));
            Controls.hint(label, now.map(StatusModel.Item::detail).orElse(""));
            now.ifPresent(item -> item.tone().applyTo(label));
        });
        return label;
    }
}
