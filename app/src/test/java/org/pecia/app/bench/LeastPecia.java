package org.pecia.app.bench;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.scene.Scene;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.Menu;
import javafx.scene.control.MenuBar;
import javafx.scene.control.SplitPane;
import javafx.scene.control.TextField;
import javafx.scene.control.ToolBar;
import javafx.scene.control.TreeItem;
import javafx.scene.control.TreeView;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import javafx.stage.Stage;
import org.fxmisc.flowless.VirtualizedScrollPane;
import org.fxmisc.richtext.CodeArea;
import org.kordamp.ikonli.bootstrapicons.BootstrapIcons;
import org.kordamp.ikonli.javafx.FontIcon;
import org.pecia.app.Access;
import org.pecia.app.Home;
import org.pecia.app.Lifetime;
import org.pecia.app.Settings;
import org.pecia.editing.document.StoredSection;
import org.pecia.editing.library.Library;
import org.pecia.editing.markdown.MarkdownParser;
import org.pecia.editing.markdown.Piece;
import org.pecia.editing.store.DocumentStore;
import org.pecia.ui.Appearance;
import org.pecia.ui.Preferences;

/**
 * The part of a start or an export that Pecia cannot do without. It starts the embedded server and reads a document. A start then shows the text
 * unformatted, among stock controls like those of Pecia's window that do nothing. An export has flexmark make HTML, and throws that away.
 */
public final class LeastPecia {
    private static final int MENUS = 11;
    private static final int BUTTONS = 20;

    private LeastPecia() {}

    /** Its last arguments are {@code open DOC} or {@code export DOC}. */
    public static void main(String[] arguments) {
        String document = arguments[arguments.length - 1];
        Lifetime lifetime = new Lifetime();
        Runtime.getRuntime().addShutdownHook(new Thread(lifetime::closeAll));
        if (arguments[arguments.length - 2].equals("open")) {
            CompletableFuture<Void> toolkit = CompletableFuture.runAsync(() -> Platform.startup(() -> {}));
            CompletableFuture<Appearance> appearance = toolkit.thenApplyAsync(
                    started -> new Appearance(new Preferences(
                            new Settings(Home.of(System.getenv()).settings()))),
                    Platform::runLater);
            List<Piece> sections = sections(document, lifetime);
            appearance
                    .thenAcceptAsync(look -> show(sections, look), Platform::runLater)
                    .join();
        } else {
            MarkdownParser parser = new MarkdownParser();
            sections(document, lifetime).parallelStream().forEach(section -> parser.html(section.text(), "", 0));
            System.exit(0);
        }
    }

    private static void show(List<Piece> sections, Appearance appearance) {
        MenuBar menus =
                new MenuBar(Stream.generate(() -> new Menu("Menu")).limit(MENUS).toArray(Menu[]::new));
        ToolBar tools = new ToolBar(Stream.of(BootstrapIcons.values())
                .limit(BUTTONS)
                .map(icon -> new Button("", new FontIcon(icon)))
                .toArray(Button[]::new));
        TreeView<String> outline = new TreeView<>(new TreeItem<>("Outline"));
        sections.forEach(section -> outline.getRoot().getChildren().add(new TreeItem<>(section.title())));
        outline.getRoot().setExpanded(true);
        VBox.setVgrow(outline, Priority.ALWAYS);
        CodeArea area = BareWindow.area(sections.stream().map(Piece::text).collect(Collectors.joining()));
        SplitPane work = new SplitPane(
                new VBox(new TextField(), outline),
                new BorderPane(new VirtualizedScrollPane<>(area), tools, null, null, null));
        work.setDividerPositions(0.25);
        Stage stage = new Stage();
        stage.setScene(new Scene(new BorderPane(work, menus, null, new Label("Status"), null), 1280, 840));
        appearance.dress(stage);
        stage.show();
    }

    private static List<Piece> sections(String document, Lifetime lifetime) {
        DocumentStore store = new Access(Home.of(System.getenv()), null, null, null, Optional::empty)
                .open(lifetime)
                .store();
        return store.readDocument(Library.find(store.documents(), document).id(), null).stream()
                .map(StoredSection::piece)
                .toList();
    }
}
