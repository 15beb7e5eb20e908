package org.pecia.ui.review;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import javafx.scene.Node;
import javafx.scene.layout.Pane;
import org.pecia.editing.event.Changed;
import org.pecia.editing.open.OpenDocument;
import org.pecia.editing.workspace.OpenWorkspace;
import org.pecia.ui.Events;
import org.pecia.ui.dialog.Dialogs;

/** The cards of the open document. The margin and the list share them, so a reply is the same in both. */
public final class Cards {
    private final OpenWorkspace workspace;
    private final Dialogs dialogs;
    private final Runnable toText;
    private final Map<UUID, Card> made = new HashMap<>();

    public Cards(OpenWorkspace workspace, Events events, Dialogs dialogs, Runnable toText) {
        this.workspace = workspace;
        this.dialogs = dialogs;
        this.toText = toText;
        events.after(
                () -> made.values()
                        .removeIf(card -> !card.isInUse()
                                && (!card.document.isOpen()
                                        || (card.document
                                                        .comments()
                                                        .get(card.id)
                                                        .isEmpty()
                                                && card.document
                                                        .suggestions()
                                                        .get(card.id)
                                                        .isEmpty()))),
                Changed.REVIEW);
    }

    /** What has been typed into a comment and not sent. */
    public String unsent() {
        return made.values().stream()
                .flatMap(card -> card instanceof ThreadCard thread ? thread.unsent() : Stream.empty())
                .collect(Collectors.joining("\n\n"));
    }

    Optional<Card> of(OpenDocument document, UUID id) {
        Card known = made.get(id);
        if (known != null && known.document.equals(document)) {
            return Optional.of(known);
        }
        Optional<Card> card = document.comments()
                .get(id)
                .<Card>map(found -> new ThreadCard(workspace, document, dialogs, found, toText))
                .or(() -> document.suggestions()
                        .get(id)
                        .map(suggestion -> new SuggestionCard(workspace, document, suggestion, toText)));
        card.ifPresent(fresh -> made.put(id, fresh));
        return card;
    }

    List<Card> inUse(OpenDocument document) {
        return made.values().stream()
                .filter(card -> card.document.equals(document) && card.isInUse())
                .toList();
    }

    /** Makes these a pane's children. Those that stay are never taken out of it, which would cost them the focus. */
    static void arrange(Pane pane, List<? extends Node> wanted) {
        ObservableList<Node> children = pane.getChildren();
        if (!children.equals(wanted)) {
            Map<Node, Integer> places = new HashMap<>();
            wanted.forEach(card -> places.put(card, places.size()));
            children.removeIf(card -> !places.containsKey(card));
            children.addAll(wanted.stream()
                    .filter(card -> !pane.equals(card.getParent()))
                    .toList());
            FXCollections.sort(children, Comparator.comparing(places::get));
        }
    }
}
