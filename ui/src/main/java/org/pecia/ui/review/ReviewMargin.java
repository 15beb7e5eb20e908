package org.pecia.ui.review;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.UUID;
import javafx.geometry.Point2D;
import javafx.scene.control.IndexRange;
import javafx.scene.layout.Pane;
import javafx.scene.shape.Rectangle;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.event.Changed;
import org.pecia.editing.event.Event;
import org.pecia.editing.open.OpenDocument;
import org.pecia.editing.open.ReviewOrder;
import org.pecia.editing.workspace.OpenWorkspace;
import org.pecia.ui.Controls;
import org.pecia.ui.Events;
import org.pecia.ui.text.DocumentArea;

/** The cards beside the page, each level with its words as far as the others allow. The current one always is. */
public final class ReviewMargin extends Pane {
    /** A narrower page has no margin, and shows only the current card, below its words. */
    private static final double NARROWEST_PAGE = 620;

    private static final double GAP = 8;
    private static final double SCROLL_BAR = 14;

    /** Keys seldom move a card, so the margin waits for a pause in them. */
    private static final int AFTER_A_KEY_MILLIS = 200;

    private final OpenWorkspace workspace;
    private final DocumentArea area;
    private final Cards cards;
    private final Runnable afterKeys = Controls.afterPause(AFTER_A_KEY_MILLIS, this::keysHavePaused);
    private boolean typing;

    public ReviewMargin(OpenWorkspace workspace, Events events, DocumentArea area, Cards cards) {
        this.workspace = workspace;
        this.area = area;
        this.cards = cards;
        setId("margin");
        setManaged(false);
        setPickOnBounds(false);
        Rectangle clip = new Rectangle();
        setClip(clip);
        area.layoutBoundsProperty().subscribe(bounds -> {
            resize(bounds.getWidth(), bounds.getHeight());
            clip.setWidth(bounds.getWidth());
            clip.setHeight(bounds.getHeight());
            update();
        });
        events.on(Event.PageReplaced.class, replaced -> {
            if (replaced.byWriter() && area.margin() > 0) {
                typing = true;
                afterKeys.run();
            }
        });
        events.after(this::update, Changed.REVIEW, Changed.MARKS, Changed.PEOPLE);
        events.watch(workspace::isSuggesting, Changed.EDITS).subscribe((before, now) -> update());
        visibleProperty().subscribe((before, now) -> update());
        area.onLaidOut(() -> {
            if (!typing
                    && (area.margin() > 0
                            || workspace
                                    .document()
                                    .filter(open -> !open.review().isEmpty())
                                    .isPresent())) {
                requestLayout();
            }
        });
        setOnScroll(wheel -> area.scrollBy(new Point2D(0, -wheel.getDeltaY())));
        focusWithinProperty().subscribe((before, now) -> requestLayout());
    }

    /** Puts a card on the page at once, so that it can take the next key. */
    void show(Card card) {
        typing = false;
        if (!equals(card.getParent())) {
            getChildren().add(card);
        }
        card.show(false, true);
        update();
    }

    private void keysHavePaused() {
        typing = false;
        requestLayout();
    }

    private void update() {
        boolean wanted = isVisible()
                && getWidth() >= NARROWEST_PAGE
                && workspace
                        .document()
                        .filter(open ->
                                workspace.isSuggesting() || !open.review().isEmpty())
                        .isPresent();
        area.setMargin(wanted ? cardWidth() + SCROLL_BAR : 0);
        if (!typing || !isVisible()) {
            requestLayout();
        }
        if (!isVisible()) {
            getChildren().clear();
        }
    }

    private double cardWidth() {
        return Math.rint(Math.max(220, Math.min(280, 0.28 * getWidth())));
    }

    @Override
    protected void layoutChildren() {
        OpenDocument open = workspace
                .document()
                .filter(document -> document.hasText() && isVisible())
                .orElse(null);
        List<Card> shown = open == null ? List.of() : new Placing(open).place();
        if (getChildren().stream()
                .anyMatch(node -> !shown.contains(node) && node instanceof Card card && card.holdsFocus())) {
            area.requestFocus();
        }
        getChildren().removeIf(node -> !shown.contains(node));
        area.sections()
                .setCurrent(open == null ? Optional.empty() : open.review().current());
    }

    /** One pass. Only the cards that fit are made. */
    private final class Placing {
        private final OpenDocument open;
        private final Optional<UUID> current;
        private final List<Card> placed = new ArrayList<>();
        private final double left;

        Placing(OpenDocument open) {
            this.open = open;
            current = open.review().current();
            left = area.margin() > 0 ? area.endOfColumn() : Math.max(0, getWidth() - cardWidth() - SCROLL_BAR - GAP);
        }

        List<Card> place() {
            IndexRange view = area.textInView();
            List<ReviewOrder.Item> items = open.review().between(view.getStart(), view.getEnd()).stream()
                    .filter(item -> area.margin() > 0
                            || (current.equals(Optional.of(item.id()))
                                    && !open.suggestions().isOn()))
                    .toList();
            int pinned = current.map(id ->
                            items.stream().map(ReviewOrder.Item::id).toList().indexOf(id))
                    .filter(index -> index >= 0)
                    .orElse(-1);
            double below = GAP;
            double above = Double.NaN;
            for (int i = Math.max(0, pinned); i < items.size() && below < getHeight(); i++) {
                OptionalDouble level = area.levelOf(items.get(i).offset());
                Card card = level.isPresent() ? card(items.get(i).id()) : null;
                if (card != null) {
                    double wanted = level.getAsDouble() + (area.margin() > 0 ? -GAP : 4 * GAP);
                    double top = i == pinned
                            ? Math.max(GAP, Math.min(wanted, getHeight() - GAP - card.getHeight()))
                            : Math.max(below, wanted);
                    above = i == pinned ? top : above;
                    below = put(card, top) + GAP;
                }
            }
            for (int i = pinned - 1; i >= 0 && above > GAP; i--) {
                OptionalDouble level = area.levelOf(items.get(i).offset());
                Card card = level.isPresent() ? card(items.get(i).id()) : null;
                if (card != null) {
                    above = Math.min(level.getAsDouble() - GAP, above - GAP - card.getHeight());
                    put(card, above);
                }
            }
            // A card that has the focus stays, although its words have gone out of view.
            cards.inUse(open).stream()
                    .filter(card -> card.holdsFocus() && !placed.contains(card))
                    .forEach(card -> {
                        card(card.id);
                        put(card, GAP);
                        card.setViewOrder(-1);
                    });
            return placed;
        }

        private @Nullable Card card(UUID id) {
            Card card = cards.of(open, id).orElse(null);
            if (card != null) {
                if (!ReviewMargin.this.equals(card.getParent())) {
                    getChildren().add(card);
                }
                card.setViewOrder(0);
                card.show(false, current.equals(Optional.of(id)));
                card.applyCss();
                card.resize(cardWidth() - GAP, Math.ceil(card.prefHeight(cardWidth() - GAP)));
            }
            return card;
        }

        /** Returns where it ends. */
        private double put(Card card, double top) {
            card.relocate(Math.rint(left), Math.rint(top));
            placed.add(card);
            return top + card.getHeight();
        }
    }
}
