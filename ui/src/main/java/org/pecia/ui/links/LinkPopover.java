package org.pecia.ui.links;

import atlantafx.base.theme.Styles;
import java.util.List;
import javafx.geometry.BoundingBox;
import javafx.geometry.Bounds;
import javafx.scene.control.Button;
import javafx.scene.control.TextField;
import javafx.scene.image.ImageView;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.input.MouseButton;
import javafx.scene.input.MouseEvent;
import javafx.scene.input.ScrollEvent;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;
import org.pecia.editing.event.Event;
import org.pecia.editing.folder.LinkChoices;
import org.pecia.editing.folder.TreePath;
import org.pecia.editing.page.Look;
import org.pecia.editing.page.MarkMode;
import org.pecia.editing.page.Outcome;
import org.pecia.editing.page.Typing;
import org.pecia.editing.text.Splice;
import org.pecia.editing.text.Storable;
import org.pecia.editing.typing.Inlines;
import org.pecia.ui.ChoiceList;
import org.pecia.ui.Controls;
import org.pecia.ui.Events;
import org.pecia.ui.Texts;
import org.pecia.ui.Tone;
import org.pecia.ui.text.DocumentArea;

/** A card below a link or an image, to open, change or remove it. A click shows it, and Ctrl+K also gives it the focus. */
public final class LinkPopover extends VBox {
    private static final double WIDTH = 400;

    private final DocumentArea area;
    private final LinkFollower follower;
    private final TextField words = Controls.field("link.words");
    private final TextField address = Controls.field("link.address");
    private final Button open;
    private final ChoiceList<LinkChoices.Choice> choices;
    private final Button remove = Controls.iconButton("link.remove", Feather.TRASH_2, this::remove);
    private Typing.Link link = new Typing.Link(0, 0, "", "", false);
    private String source = "";

    public LinkPopover(DocumentArea area, LinkFollower follower, Events events) {
        this.area = area;
        this.follower = follower;
        setId("link-popover");
        setManaged(false);
        setVisible(false);
        open = Controls.iconButton("link.open", Feather.EXTERNAL_LINK, () -> {
            close();
            follower.follow(address.getText());
        });
        for (TextField field : List.of(words, address)) {
            HBox.setHgrow(field, Priority.ALWAYS);
            field.setOnAction(event -> apply());
        }
        getChildren()
                .addAll(
                        Controls.styled(new HBox(new FontIcon(Feather.TYPE), words, open, remove), "line"),
                        Controls.styled(
                                new HBox(
                                        new FontIcon(Feather.LINK),
                                        address,
                                        Controls.button("link.apply", this::apply, Styles.ACCENT, Styles.SMALL)),
                                "line"));
        choices = LinkCompletion.newList(choice -> {
            address.setText(choice.address());
            if (words.getText().isBlank()) {
                words.setText(Inlines.escape(TreePath.last(choice.name())));
            }
            apply();
        });
        choices.managedProperty().bind(choices.visibleProperty());
        getChildren().add(choices);
        address.addEventFilter(KeyEvent.KEY_PRESSED, choices::press);
        address.textProperty().subscribe((before, typed) -> {
            if (isVisible() && address.isFocused()) {
                choices.offer(
                        typed.isBlank()
                                ? List.of()
                                : LinkCompletion.choices(follower.workspace(), new LinkChoices.Typed(typed, false)));
                fit();
            }
        });
        addEventHandler(KeyEvent.KEY_PRESSED, key -> {
            if (key.getCode() == KeyCode.ESCAPE) {
                close();
            }
        });
        area.addEventFilter(MouseEvent.MOUSE_PRESSED, press -> {
            setVisible(false);
            if (press.isShortcutDown()
                    && press.isPrimaryButtonDown()
                    && !area.addressAt(press.getX(), press.getY()).isEmpty()) {
                press.consume();
                follower.follow(area.addressAt(press.getX(), press.getY()));
            }
        });
        area.addEventHandler(MouseEvent.MOUSE_CLICKED, this::clicked);
        area.addEventFilter(
                KeyEvent.KEY_PRESSED,
                key -> setVisible(isVisible() && key.getCode().isModifierKey()));
        area.addEventFilter(ScrollEvent.SCROLL, wheel -> setVisible(isVisible() && isFocusWithin()));
        events.on(Event.PageReplaced.class, this::follow);
        events.watch(follower.workspace()::document).subscribe((before, now) -> setVisible(false));
    }

    /** Edits the link at the caret, or makes one of the selection. */
    public void edit() {
        Typing typing = area.typing();
        String selected = typing.copy();
        boolean isAddress = Inlines.isAddress(selected);
        if (area.mode() == MarkMode.SOURCE || selected.contains("\n\n")) {
            area.apply(Inlines.link(area.selection(), ""));
            return;
        }
        show(
                typing.link()
                        .orElse(new Typing.Link(
                                typing.start(),
                                typing.end(),
                                isAddress ? "" : selected,
                                isAddress ? selected : "",
                                false)),
                typing.link().isPresent());
        (words.getText().isEmpty() ? words : address).requestFocus();
    }

    private void clicked(MouseEvent click) {
        if (click.getButton() != MouseButton.PRIMARY
                || click.isShortcutDown()
                || !click.isStillSincePress()
                || area.getSelection().getLength() > 0
                || area.mode() == MarkMode.SOURCE) {
            return;
        }
        String target = area.addressAt(click.getX(), click.getY());
        boolean onImage = click.getPickResult().getIntersectedNode() instanceof ImageView;
        if (target.startsWith(Look.NOTE)) {
            follower.follow(target);
        } else if (!target.isEmpty() || onImage) {
            area.typing().link().ifPresent(found -> show(found, true));
        }
    }

    private void show(Typing.Link shown, boolean exists) {
        link = shown;
        source = area.getText(shown.start(), shown.end());
        words.setText(shown.words().replace('\n', ' '));
        address.setText(area.unfold(shown.address()));
        Controls.show(open, exists && !shown.isImage());
        Controls.show(remove, exists);
        choices.setVisible(false);
        setVisible(true);
        fit();
    }

    private void fit() {
        applyCss();
        resize(Math.min(WIDTH, area.getWidth()), prefHeight(WIDTH));
        placeAtCaret(this, area);
    }

    /** Below the caret's line, or above it if there is no room. */
    static void placeAtCaret(Region card, DocumentArea area) {
        Bounds line = area.caretAt(area.getCaretPosition()).orElse(new BoundingBox(0, 0, 0, 0));
        double below = line.getMaxY() + 8;
        card.relocate(
                Math.rint(Math.max(0, Math.min(line.getMinX() - 40, area.getWidth() - card.getWidth() - 16))),
                Math.rint(
                        below + card.getHeight() < area.getHeight()
                                ? below
                                : Math.max(0, line.getMinY() - 8 - card.getHeight())));
    }

    /** A colleague's text moves the link. */
    private void follow(Event.PageReplaced event) {
        if (isVisible()) {
            int start = link.start();
            for (Splice splice : event.splices()) {
                start = splice.map(start);
            }
            link = new Typing.Link(start, start + source.length(), link.words(), link.address(), link.isImage());
            setVisible(!event.byWriter());
        }
    }

    /** What was not changed stays as it was written, such as a reference or a title. */
    private void apply() {
        String text = Storable.mend(words.getText());
        String target = Storable.mend(address.getText()).strip();
        boolean sameWords = text.equals(link.words().replace('\n', ' '));
        boolean sameAddress = target.equals(area.unfold(link.address()));
        if (target.isEmpty()) {
            address.requestFocus();
        } else if (remove.isVisible() && sameAddress && sameWords) {
            close();
        } else {
            replace(Inlines.relink(
                    source,
                    link.isImage(),
                    text.isBlank() && !link.isImage() ? Inlines.escape(target) : sameWords ? link.words() : text,
                    target));
        }
    }

    private void remove() {
        replace(link.isImage() ? "" : link.words());
    }

    private void replace(String markdown) {
        if (link.end() <= area.getLength()
                && area.getText(link.start(), link.end()).equals(source)) {
            if (!remove.isVisible()) {
                area.selectRange(link.start(), link.end());
                area.insert(markdown);
            } else {
                boolean inTable = area.shapeAt(link.start()).type().isTable();
                area.perform(Outcome.of(new Splice(
                        link.start(), link.end(), inTable ? markdown.replaceAll("(?<!\\\\)\\|", "\\\\|") : markdown)));
            }
            close();
        } else {
            follower.dialogs().tell(Tone.WARNING, Texts.get("link.changed"));
        }
    }

    private void close() {
        setVisible(false);
        area.requestFocus();
    }
}
