package org.pecia.ui.connect;

import atlantafx.base.theme.Styles;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import javafx.application.Platform;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.Scene;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.ListCell;
import javafx.scene.control.ListView;
import javafx.scene.control.PasswordField;
import javafx.scene.control.TextField;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import javafx.stage.Stage;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;
import org.pecia.editing.PeciaException;
import org.pecia.editing.Tasks;
import org.pecia.editing.Threads;
import org.pecia.editing.account.Verdict;
import org.pecia.editing.store.Connector;
import org.pecia.editing.store.Workspace;
import org.pecia.ui.Appearance;
import org.pecia.ui.Controls;
import org.pecia.ui.Stages;
import org.pecia.ui.Texts;
import org.pecia.ui.Tone;
import org.pecia.ui.dialog.Form;

/** Chooses a workspace. It is a window of its own, as it is also what shows when none could be opened. */
public final class ConnectWindow {
    private final Stage stage = new Stage();
    private final ConnectModel model;
    private final ListView<Connector.Target> list = new ListView<>();
    private final TextField address = new TextField();
    private final PasswordField password = new PasswordField();

    /** {@code opened} gets the workspace, and what could not be remembered of it. */
    public ConnectWindow(Connector connector, Appearance appearance, BiConsumer<Workspace, List<String>> opened) {
        model = new ConnectModel(
                connector,
                new Tasks(task -> Threads.named("connect").newThread(task).start(), Platform::runLater));
        Node form = form(() -> model.connect((workspace, warnings) -> {
            if (stage.isShowing()) {
                opened.accept(workspace, warnings);
                stage.hide();
            }
        }));
        HBox.setHgrow(form, Priority.ALWAYS);
        stage.setScene(new Scene(new HBox(workspaces(), form)));
        stage.setMinWidth(620);
        stage.setMinHeight(440);
        stage.setTitle(Texts.get("connect.window"));
        stage.addEventFilter(KeyEvent.KEY_PRESSED, key -> {
            if (key.getCode() == KeyCode.ESCAPE) {
                stage.hide();
            }
        });
        appearance.dress(stage);
    }

    public Stage stage() {
        return stage;
    }

    /** Starts on a workspace that could not be opened, and says why; or with null, on a new one. */
    public void show(Connector.@Nullable Target target, @Nullable PeciaException failure) {
        model.choose(target);
        if (failure != null) {
            model.show(failure);
        }
        Stages.show(stage, 800, 620);
        (target == null ? address : password).requestFocus();
    }

    private Node workspaces() {
        list.setId("workspaces");
        list.setAccessibleText(Texts.get("connect.saved"));
        list.setCellFactory(view -> new ListCell<>() {
            @Override
            protected void updateItem(Connector.@Nullable Target target, boolean empty) {
                super.updateItem(target, empty);
                setPrefWidth(0);
                setText(
                        target == null
                                ? null
                                : target.address().isEmpty() ? Texts.get("connect.local") : target.name());
                setGraphic(
                        target == null
                                ? null
                                : new FontIcon(target.address().isEmpty() ? Feather.MONITOR : Feather.SERVER));
            }
        });
        model.saved.subscribe(saved -> {
            Connector.Target shown = model.chosen.get();
            list.getItems().setAll(saved);
            if (shown != null && saved.contains(shown)) {
                list.getSelectionModel().select(shown);
            }
        });
        ObservableValue<Connector.Target> chosen = list.getSelectionModel().selectedItemProperty();
        chosen.subscribe((before, now) -> {
            if (!Objects.equals(now, model.chosen.get())) {
                model.choose(now);
            }
        });
        Button forget = Controls.iconButton("connect.forget", Feather.TRASH_2, () -> model.forget(chosen.getValue()));
        forget.disableProperty()
                .bind(chosen.map(target -> target.address().isEmpty()).orElse(true));
        VBox.setVgrow(list, Priority.ALWAYS);
        VBox side = new VBox(
                Controls.styled(
                        new HBox(
                                new Label(Texts.get("connect.saved")),
                                Controls.spacer(),
                                forget,
                                Controls.iconButton("connect.new", Feather.PLUS, () -> {
                                    list.getSelectionModel().clearSelection();
                                    model.choose(null);
                                    address.requestFocus();
                                })),
                        "caption"),
                list);
        side.setId("connect-side");
        return side;
    }

    private Node form(Runnable connect) {
        TextField name = new TextField();
        TextField login = new TextField();
        Map.of(name, model.name, address, model.address, login, model.login, password, model.password)
                .forEach((field, value) -> field.textProperty().bindBidirectional(value));
        address.setPromptText("postgresql://…");
        name.setPromptText(Texts.get("connect.name.prompt"));
        Node[] pair = {Form.labelled("connect.login", login), Form.labelled("connect.password", password)};
        Arrays.stream(pair).forEach(half -> HBox.setHgrow(half, Priority.ALWAYS));
        VBox remote = new VBox(
                10,
                Form.labelled("connect.address", address),
                new HBox(10, pair),
                Controls.check("connect.keep", model.keepPassword),
                Form.labelled("connect.name", name));
        Label about = Controls.paragraph("", "sheet-text");
        model.chosen.subscribe(target -> {
            Controls.show(remote, !model.isLocal());
            about.setText(Texts.get(
                    target == null ? "connect.text" : model.isLocal() ? "connect.local.text" : "connect.saved.text"));
        });
        VBox verdicts = Controls.styled(new VBox(), "verdicts");
        model.verdicts.subscribe(found -> {
            verdicts.getChildren()
                    .setAll(found.stream()
                            .sorted(Comparator.comparing(Verdict::status).reversed())
                            .map(ConnectWindow::line)
                            .toList());
            if (!found.isEmpty() && found.stream().allMatch(verdict -> verdict.status() == Verdict.Status.OK)) {
                verdicts.getChildren().add(0, Controls.paragraph(Texts.get("connect.all_well"), "all-well"));
            }
        });
        Button test = Controls.button("connect.test", model::test);
        Button open = Controls.button("connect.open", connect, Styles.ACCENT);
        open.setDefaultButton(true);

        Label waiting = Controls.label(Texts.get("connection.starting"), "quiet");
        waiting.visibleProperty().bind(model.busy);
        VBox form = new VBox(
                Controls.label(Texts.get("connect.title"), "sheet-title"),
                about,
                remote,
                Controls.scroller(verdicts),
                Controls.styled(
                        new HBox(test, waiting, Controls.spacer(), Controls.button("dialog.cancel", stage::hide), open),
                        "sheet-buttons"));
        form.setId("connect");
        return form;
    }

    private static Node line(Verdict verdict) {
        Label line = Controls.paragraph(verdict.detail(), "verdict");
        line.setGraphic(new FontIcon(
                verdict.status() == Verdict.Status.OK
                        ? Feather.CHECK
                        : verdict.status() == Verdict.Status.WARNING ? Feather.ALERT_TRIANGLE : Feather.X_OCTAGON));
        (verdict.status() == Verdict.Status.OK
                        ? Tone.GOOD
                        : verdict.status() == Verdict.Status.WARNING ? Tone.WARNING : Tone.DANGER)
                .applyTo(line);
        return line;
    }
}
