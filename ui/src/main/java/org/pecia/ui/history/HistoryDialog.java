package org.pecia.ui.history;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import javafx.beans.binding.Bindings;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.control.ListCell;
import javafx.scene.control.ListView;
import javafx.scene.control.ToggleButton;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.fxmisc.flowless.VirtualizedScrollPane;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;
import org.pecia.editing.compare.Between;
import org.pecia.editing.history.SaveRun;
import org.pecia.editing.open.OpenDocument;
import org.pecia.editing.workspace.OpenWorkspace;
import org.pecia.ui.Controls;
import org.pecia.ui.Texts;
import org.pecia.ui.Tone;
import org.pecia.ui.dialog.Dialogs;
import org.pecia.ui.text.ComparisonArea;
import org.pecia.ui.text.Highlighting;
import org.pecia.ui.text.TextPane;

/** The revisions on the left; on the right what changed, the text as of then, or who wrote it. */
public final class HistoryDialog extends VBox {
    private final HistoryModel model;
    private final OpenWorkspace workspace;
    private final Dialogs dialogs;
    private final Button close = Controls.button("history.close", () -> {});
    private boolean updating;

    /** {@code export} asks how to export a revision of the document. */
    public static void open(
            OpenWorkspace workspace,
            Dialogs dialogs,
            Highlighting highlighting,
            boolean atSection,
            LongConsumer export) {
        workspace.document().ifPresent(open -> {
            HistoryDialog dialog = new HistoryDialog(workspace, open, dialogs, highlighting, atSection, export);
            Runnable closing = dialogs.show(dialog, dialog.close::fire);
            dialog.close.setOnAction(event -> closing.run());
        });
    }

    private HistoryDialog(
            OpenWorkspace workspace,
            OpenDocument open,
            Dialogs dialogs,
            Highlighting highlighting,
            boolean atSection,
            LongConsumer export) {
        this.workspace = workspace;
        this.dialogs = dialogs;
        model = new HistoryModel(workspace, open);
        setId("history");
        List<ToggleButton> scopes = Controls.segments("history.section", "history.document");
        ToggleButton section = scopes.get(0);
        scopes.get(atSection ? 0 : 1).setSelected(true);
        Label title = Controls.label("", "sheet-title");
        section.selectedProperty().subscribe(one -> {
            title.setText(
                    one
                            ? Texts.get("history.title.section", model.sectionTitle())
                            : Texts.get("history.title.document"));
            model.look(one);
        });
        Button revert = Controls.button(
                "history.revert",
                Feather.ROTATE_CCW,
                () -> dialogs.confirm(
                        "revert",
                        Tone.INFO,
                        List.of(String.valueOf(model.to.get())),
                        null,
                        () -> {
                            close.fire();
                            model.revert();
                        },
                        () -> {}));
        revert.disableProperty()
                .bind(Bindings.createBooleanBinding(
                        () -> !workspace.people().mayEdit()
                                || model.listing.get().revisions().isEmpty()
                                || model.listing.get().revisions().get(0).number() == model.to.get(),
                        model.listing,
                        model.to));
        Node version = versionButtons(export);
        version.visibleProperty().bind(section.selectedProperty().not());
        Node views = views(highlighting);
        HBox.setHgrow(views, Priority.ALWAYS);
        HBox body = new HBox(12, revisions(), views);
        VBox.setVgrow(body, Priority.ALWAYS);
        getChildren()
                .addAll(
                        Controls.styled(
                                new HBox(title, Controls.spacer(), new HBox(scopes.toArray(Node[]::new))), "line"),
                        body,
                        Controls.styled(new HBox(revert, version, Controls.spacer(), close), "sheet-buttons"));
    }

    /** A version is the whole document's, so a section's history has none of these. */
    private Node versionButtons(LongConsumer export) {
        VersionNames names = new VersionNames(workspace, dialogs);
        Runnable refresh = () -> model.list(() -> {});
        Button name = Controls.button(
                "version.name",
                Feather.TAG,
                () -> names.ask(model.document(), model.to.get(), (given, revision) -> refresh.run()));
        Button unname = Controls.button(
                "version.remove",
                Feather.X,
                () -> names.askToRemove(model.document(), model.listing.get().namesOf(model.to.get()), refresh));
        name.setDisable(!workspace.people().mayEdit());
        unname.disableProperty()
                .bind(Bindings.createBooleanBinding(
                        () -> !workspace.people().mayEdit()
                                || model.listing.get().namesOf(model.to.get()).isEmpty(),
                        model.listing,
                        model.to));
        HBox buttons = new HBox(
                8,
                name,
                unname,
                Controls.button("version.export", Feather.DOWNLOAD, () -> export.accept(model.to.get())));
        buttons.disableProperty().bind(model.to.isEqualTo(0));
        return buttons;
    }

    private Node revisions() {
        ListView<SaveRun> list = new ListView<>();
        list.setId("revisions");
        list.setAccessibleText(Texts.get("history.revisions"));
        list.setCellFactory(view -> new RevisionCell());
        list.setPlaceholder(Controls.label("", "quiet"));
        list.getSelectionModel().selectedItemProperty().subscribe(run -> {
            if (run != null && !updating) {
                model.select(run);
            }
        });
        BooleanProperty onlyNamed = new SimpleBooleanProperty();
        Runnable point = () -> list.getItems().stream()
                .filter(run -> run.earliest().number() <= model.to.get()
                        && model.to.get() <= run.latest().number())
                .findAny()
                .ifPresent(run -> quietly(() -> list.getSelectionModel().select(run)));
        Runnable fill = () -> {
            HistoryModel.Listing listing = model.listing.get();
            ((Label) list.getPlaceholder()).setText(onlyNamed.get() ? Texts.get("version.none") : "");
            quietly(() -> {
                list.getSelectionModel().clearSelection();
                list.getItems()
                        .setAll(listing.runs().stream()
                                .filter(run -> !onlyNamed.get()
                                        || !listing.namesOf(run.latest().number())
                                                .isEmpty())
                                .toList());
                list.refresh();
            });
            point.run();
        };
        model.listing.subscribe((before, now) -> fill.run());
        model.to.subscribe((before, now) -> point.run());
        onlyNamed.subscribe((before, now) -> {
            fill.run();
            if (list.getSelectionModel().isEmpty()) {
                list.getSelectionModel().selectFirst();
            }
        });
        VBox.setVgrow(list, Priority.ALWAYS);
        return new VBox(8, list, Controls.check("version.only", onlyNamed));
    }

    private Node views(Highlighting highlighting) {
        List<ToggleButton> tabs = Controls.segments("history.changes", "history.text", "history.authors");
        tabs.get(0).setSelected(true);

        ChangesPane changes = new ChangesPane(workspace, highlighting);
        changes.takeKeysOf(this);
        ComparisonArea text = new ComparisonArea(highlighting, workspace);
        text.setId("text-then");
        text.setAccessibleText(Texts.get("history.text"));
        Report report = new Report();
        List<Node> views =
                List.of(changes, new TextPane(text, highlighting.preferences()), new VirtualizedScrollPane<>(report));
        for (int i = 0; i < views.size(); i++) {
            views.get(i).visibleProperty().bind(tabs.get(i).selectedProperty());
        }
        Consumer<Between> show = found -> {
            if (tabs.get(0).isSelected()) {
                changes.show(found, () -> {});
            } else if (tabs.get(1).isSelected()) {
                text.show(model.selected(found), none -> {}, problem -> dialogs.tell(Tone.WARNING, problem));
            } else if (tabs.get(2).isSelected()) {
                model.authors(report::showAuthors);
            }
        };
        Runnable fill = () -> model.between.get().ifPresentOrElse(show, changes::waiting);
        model.between.subscribe((before, now) -> fill.run());
        tabs.get(0).getToggleGroup().selectedToggleProperty().subscribe(fill);
        StackPane page = Controls.styled(new StackPane(views.toArray(Node[]::new)), "result");
        VBox.setVgrow(page, Priority.ALWAYS);
        Node against = against();
        against.visibleProperty().bind(tabs.get(0).selectedProperty());
        return new VBox(
                8,
                Controls.styled(new HBox(new HBox(tabs.toArray(Node[]::new)), Controls.spacer(), against), "line"),
                page);
    }

    /** Chooses the revision that the selected one is compared with. The named ones come first. */
    private Node against() {
        ComboBox<String> choice = new ComboBox<>();
        choice.setId("against");
        Controls.name(choice, Texts.get("history.against"));
        List<Long> numbers = new ArrayList<>();
        Runnable select = () -> quietly(() -> choice.getSelectionModel().select(numbers.indexOf(model.from.get())));
        model.listing.subscribe(found -> quietly(() -> {
            numbers.clear();
            found.revisions().forEach(revision -> numbers.add(revision.number()));
            numbers.add(0L);
            numbers.sort(Comparator.comparing(number -> found.namesOf(number).isEmpty()));
            choice.getItems()
                    .setAll(numbers.stream()
                            .map(number -> found.namesOf(number).isEmpty()
                                    ? Texts.get("history.revision", number, String.valueOf(number))
                                    : Texts.get(
                                            "history.named",
                                            String.join(", ", found.namesOf(number)),
                                            String.valueOf(number)))
                            .toList());
            choice.getSelectionModel().select(numbers.indexOf(model.from.get()));
        }));
        model.from.subscribe((before, now) -> select.run());
        choice.getSelectionModel().selectedIndexProperty().subscribe((before, index) -> {
            if (index.intValue() >= 0 && !updating) {
                model.compare(numbers.get(index.intValue()), model.to.get());
            }
        });
        return Controls.styled(new HBox(Controls.label(Texts.get("history.against"), "quiet"), choice), "line");
    }

    private void quietly(Runnable change) {
        boolean before = updating;
        updating = true;
        change.run();
        updating = before;
    }

    private final class RevisionCell extends ListCell<SaveRun> {
        @Override
        protected void updateItem(@Nullable SaveRun run, boolean empty) {
            super.updateItem(run, empty);
            setPrefWidth(0);
            if (run == null) {
                setGraphic(null);
                return;
            }
            String names =
                    String.join(", ", model.listing.get().namesOf(run.latest().number()));
            setAccessibleText((names.isEmpty() ? "" : names + ", ") + model.subject(run) + ", " + model.describe(run));
            VBox lines = new VBox(new Label(model.subject(run)), Controls.label(model.describe(run), "quiet"));
            if (!names.isEmpty()) {
                Label tag = Controls.label(names, "version-name");
                tag.setGraphic(new FontIcon(Feather.TAG));
                Controls.hint(tag, names);
                lines.getChildren().add(0, tag);
            }
            setGraphic(Controls.styled(new HBox(model.author(run.latest()).draw(), lines), "line"));
        }
    }
}
