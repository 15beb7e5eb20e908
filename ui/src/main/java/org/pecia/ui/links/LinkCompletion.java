package org.pecia.ui.links;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import javafx.application.Platform;
import javafx.scene.input.KeyEvent;
import javafx.scene.input.ScrollEvent;
import javafx.scene.layout.Pane;
import org.kordamp.ikonli.feather.Feather;
import org.pecia.editing.event.Event;
import org.pecia.editing.folder.LinkChoices;
import org.pecia.editing.markdown.Shape;
import org.pecia.editing.page.Outcome;
import org.pecia.editing.text.Splice;
import org.pecia.editing.workspace.OpenWorkspace;
import org.pecia.ui.ChoiceList;
import org.pecia.ui.Controls;
import org.pecia.ui.Events;
import org.pecia.ui.text.DocumentArea;

/** Offers the workspace's documents below the caret, after "[[" or "](". */
public final class LinkCompletion {
    private static final int LOOK_BACK = 120;
    private static final double WIDTH = 340;

    private final DocumentArea area;
    private final OpenWorkspace workspace;
    private final ChoiceList<LinkChoices.Choice> list;

    /** {@code page} holds the area, and hears of a key before it does. */
    public LinkCompletion(DocumentArea area, Pane page, OpenWorkspace workspace, Events events) {
        this.area = area;
        this.workspace = workspace;
        list = newList(this::complete);
        list.setId("link-choices");
        list.setManaged(false);
        page.addEventFilter(KeyEvent.KEY_PRESSED, list::press);
        events.on(Event.PageReplaced.class, replaced -> {
            if (replaced.byWriter()) {
                Platform.runLater(() -> offer(page));
            }
        });
        area.caretPositionProperty()
                .subscribe((before, now) -> list.setVisible(list.isVisible() && typed().isPresent()));
        area.focusedProperty().subscribe((before, now) -> list.setVisible(false));
        area.addEventFilter(ScrollEvent.SCROLL, wheel -> list.setVisible(false));
        events.after(() -> list.setVisible(false));
        // The caret's line may move when it is styled, which is a moment after the key.
        area.needsLayoutProperty().subscribe((before, now) -> place());
    }

    static ChoiceList<LinkChoices.Choice> newList(Consumer<LinkChoices.Choice> chosen) {
        return new ChoiceList<>("link.choices", Feather.FILE_TEXT, LinkChoices.Choice::name, chosen);
    }

    static List<LinkChoices.Choice> choices(OpenWorkspace workspace, LinkChoices.Typed typed) {
        return workspace
                .catalogue()
                .selected()
                .map(here -> LinkChoices.of(workspace.catalogue().documents(), here, typed))
                .orElse(List.of());
    }

    private Optional<LinkChoices.Typed> typed() {
        int caret = Math.min(area.getCaretPosition(), area.getLength());
        return LinkChoices.before(area.getText(Math.max(0, caret - LOOK_BACK), caret))
                .filter(any -> area.getSelection().getLength() == 0
                        && area.shapeAt(caret).type() != Shape.Type.CODE);
    }

    private void offer(Pane page) {
        Optional<LinkChoices.Typed> typed = typed().filter(any -> area.hasFocus());
        if (typed.isEmpty()) {
            list.setVisible(false);
            return;
        }
        if (list.getParent() == null) {
            page.getChildren().add(list);
        }
        list.offer(choices(workspace, typed.get()));
        place();
    }

    private void place() {
        if (list.isVisible()) {
            Controls.afterLayout(area, () -> {
                list.resize(Math.min(WIDTH, area.getWidth()), list.getPrefHeight());
                LinkPopover.placeAtCaret(list, area);
            });
        }
    }

    private void complete(LinkChoices.Choice choice) {
        list.setVisible(false);
        typed().ifPresent(typed -> {
            int caret = area.getCaretPosition();
            String after = area.getText(caret, Math.min(area.getLength(), caret + 2));
            boolean closed = after.startsWith(typed.closing());
            area.perform(Outcome.of(new Splice(
                    caret - typed.words().length(),
                    caret + (closed ? typed.closing().length() : 0),
                    choice.address() + typed.closing())));
            Platform.runLater(() -> list.setVisible(false));
        });
    }
}
