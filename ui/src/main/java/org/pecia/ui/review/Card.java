package org.pecia.ui.review;

import java.util.Objects;
import java.util.UUID;
import java.util.stream.Stream;
import javafx.css.PseudoClass;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.pecia.editing.open.OpenDocument;
import org.pecia.editing.workspace.OpenWorkspace;
import org.pecia.ui.Badge;
import org.pecia.ui.Controls;

/** A thread or a suggestion, in the margin or in the list. What can have the focus is made once, and outlives every update. */
abstract sealed class Card extends VBox permits ThreadCard, SuggestionCard {
    private static final PseudoClass CURRENT = PseudoClass.getPseudoClass("current");

    final OpenWorkspace workspace;
    final OpenDocument document;
    final UUID id;
    final Runnable toText;

    Card(OpenWorkspace workspace, OpenDocument document, UUID id, Runnable toText) {
        this.workspace = workspace;
        this.document = document;
        this.id = id;
        this.toText = toText;
        getStyleClass().add("note");
        setOnMouseClicked(click -> {
            if (document.isOpen()) {
                document.review().goTo(id);
            }
        });
    }

    /** In the list every card is whole. In the margin only the current one is. */
    final void show(boolean inList, boolean current) {
        pseudoClassStateChanged(CURRENT, current);
        update(inList, inList || current || isInUse());
    }

    abstract void update(boolean inList, boolean whole);

    /** Whether the writer is writing in it, or about to. */
    boolean isInUse() {
        return false;
    }

    /** Also while another window is the active one. */
    final boolean holdsFocus() {
        return getScene() != null
                && Stream.iterate(getScene().getFocusOwner(), Objects::nonNull, Node::getParent)
                        .anyMatch(this::equals);
    }

    /** Who wrote something, and when. */
    final Node signature(String login, String when) {
        Label time = Controls.label(when, "quiet", "when");
        VBox words = new VBox(Controls.label(workspace.people().name(login), "author"), time);
        words.setMinWidth(0);
        return Controls.styled(new HBox(Badge.of(workspace, login).draw(), words), "line");
    }
}
