package org.pecia.ui.drawing;

import java.util.ArrayList;
import java.util.List;
import javafx.geometry.NodeOrientation;
import javafx.scene.AccessibleRole;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.layout.Background;
import javafx.scene.layout.Region;
import javafx.scene.layout.StackPane;
import javafx.scene.paint.Color;
import javafx.scene.shape.Circle;
import javafx.scene.text.TextFlow;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;
import org.pecia.editing.markdown.CalloutKind;
import org.pecia.editing.markdown.Shape;
import org.pecia.ui.Controls;
import org.pecia.ui.Texts;
import org.pecia.ui.drawing.BlockLook.Flag;

/** What is drawn behind and beside a block's text: tint, quote bars, grounds, marker, fold arrow and badge. */
public final class Margin extends Region {
    /** The style classes of the parts that can be clicked. */
    public static final String TASK = "task-box";

    public static final String FOLD = "fold-arrow";

    /** Blocks meet between two pixels, where opaque grounds must overlap. */
    private static final double SEAM = 1;

    private final TextFlow flow;
    private final BlockLook look;
    private final double em;
    private final double gutter;
    private final List<Runnable> placings = new ArrayList<>();

    private Margin(TextFlow flow, BlockLook look, double edge) {
        this.flow = flow;
        this.look = look;
        em = look.measure().em();
        gutter = look.measure().gutter();
        Shape shape = look.shape();
        if (!look.tint().isEmpty()) {
            Region tint = Controls.styled(new Region(), "held");
            tint.setBackground(Background.fill(Color.web(look.tint(), 0.09)));
            band(tint, gutter - 0.6 * em, gutter - 0.6 * em, 0.3 * em, look.roomBelow(0));
        }
        for (int i = 0; i < shape.containers().length(); i++) {
            if (shape.containers().charAt(i) == '>') {
                band(Controls.styled(new Region(), "quote-bar"), gutter + look.indent(i), -3);
            } else if (!look.callout(i).isEmpty()) {
                band(
                        Controls.styled(new Region(), "callout-ground", look.callout(i)),
                        gutter + look.indent(i),
                        gutter + look.rightIndent(i),
                        look.calloutPadding(),
                        look.roomBelow(i) + SEAM);
            }
        }
        if (shape.type().isCode()) {
            double out = look.measure().source() ? 0.4 * em : 0;
            band(
                    Controls.styled(new Region(), "code-ground"),
                    gutter + look.indent() - out,
                    gutter + look.rightIndent(shape.containers().length()) - out);
        }

        if (!shape.pageTitle().isEmpty()) {
            Node title = PageTitle.draw(look);
            add(title, () -> title.relocate(gutter, flow.getPadding().getTop() - PageTitle.room(look) - 0.3 * em));
        } else if (!shape.marker().isEmpty()) {
            beside(marker(shape), shape.type().isCode() ? gutter + look.indent() : edge);
        }
        if (look.is(Flag.FOLDED) || look.is(Flag.FOLDABLE)) {
            Label arrow = Controls.label("", FOLD, look.is(Flag.FOLDED) ? "closed" : "open");
            arrow.setGraphic(new FontIcon(look.is(Flag.FOLDED) ? Feather.CHEVRON_RIGHT : Feather.CHEVRON_DOWN));
            Controls.hint(arrow, Texts.get(look.is(Flag.FOLDED) ? "view.unfold" : "view.fold"));
            beside(
                    arrow,
                    edge
                            - (shape.marker().isEmpty()
                                    ? 0
                                    : 0.5 * em * (shape.marker().length() + 0.6)));
        }
        if (look.badge() != null) {
            Label badge = look.badge().draw();
            add(badge, () -> centre(badge, getWidth() - gutter + em));
        }
    }

    /** Most blocks have nothing in their margin, and get none. {@code edge} is where their text starts. */
    static void addTo(TextFlow flow, BlockLook look, double edge) {
        Shape shape = look.shape();
        if (look.badge() == null
                && look.tint().isEmpty()
                && shape.marker().isEmpty()
                && shape.containers()
                        .chars()
                        .noneMatch(container ->
                                container == '>' || CalloutKind.of(container).isPresent())
                && !shape.type().isCode()
                && !look.is(Flag.FOLDABLE)
                && !look.is(Flag.FOLDED)) {
            return;
        }
        Margin margin = new Margin(flow, look, edge);
        margin.setManaged(false);
        margin.setViewOrder(1);
        margin.setNodeOrientation(NodeOrientation.LEFT_TO_RIGHT);
        flow.layoutBoundsProperty().subscribe(bounds -> margin.resize(bounds.getWidth(), bounds.getHeight()));
        flow.getChildren().add(margin);
    }

    @Override
    protected void layoutChildren() {
        placings.forEach(Runnable::run);
        if (look.shape().rightToLeft()) {
            getChildren()
                    .forEach(part -> part.setLayoutX(getWidth()
                            - part.getLayoutX()
                            - part.getLayoutBounds().getWidth()));
        }
    }

    private Node marker(Shape shape) {
        String marker = shape.marker();
        if (marker.equals(Shape.OPEN_TASK) || marker.equals(Shape.DONE_TASK)) {
            StackPane box = Controls.styled(new StackPane(new FontIcon(Feather.CHECK)), TASK);
            box.setAccessibleRole(AccessibleRole.CHECK_BOX);
            box.setMinSize(0.95 * em, 0.95 * em);
            box.setPrefSize(0.95 * em, 0.95 * em);
            return box;
        } else if (marker.equals(Shape.BULLET)) {
            long depth = shape.containers()
                    .chars()
                    .filter(container -> container == '-')
                    .count();
            StackPane bullet =
                    new StackPane(Controls.styled(new Circle(0.15 * em), depth % 2 == 1 ? "bullet" : "ring"));
            bullet.setPrefWidth(0.95 * em);
            return bullet;
        }
        Label label = Controls.label(
                marker,
                shape.type() == Shape.Type.HEADING && marker.startsWith("#")
                        ? "heading-mark"
                        : shape.containers().endsWith("^") ? "note-label" : "item-number");
        label.setMaxWidth(gutter + look.indent() - em);
        return label;
    }

    /** It meets those of the blocks above and below. A negative {@code right} is its width. */
    private void band(Region band, double left, double right) {
        band(band, left, right, 0.3 * em, 0);
    }

    /** It takes in some of the block's padding: above the document's first block, and below any. */
    private void band(Region band, double left, double right, double above, double below) {
        band.setMouseTransparent(true);
        add(band, () -> {
            double top = look.is(Flag.FIRST) ? flow.getPadding().getTop() - above : -flow.getLayoutY();
            double bottom = flow.getParent().getLayoutBounds().getHeight()
                    - flow.getLayoutY()
                    - flow.getPadding().getBottom()
                    + below;
            band.resizeRelocate(left, top, right < 0 ? -right : getWidth() - left - right, bottom - top);
        });
    }

    private void beside(Node node, double edge) {
        add(node, () -> {
            node.autosize();
            centre(node, Math.max(0, edge - 0.45 * em - node.getLayoutBounds().getWidth()));
        });
    }

    /** Level with the first line. */
    private void centre(Node node, double x) {
        node.autosize();
        double line = Math.min(3 * em, Geometry.caret(flow, 0).getHeight());
        node.relocate(
                snapPositionX(x),
                snapPositionY(flow.getPadding().getTop()
                        + (line - node.getLayoutBounds().getHeight()) / 2));
    }

    private void add(Node node, Runnable placing) {
        getChildren().add(node);
        placings.add(placing);
    }
}
