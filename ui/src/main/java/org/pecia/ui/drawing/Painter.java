package org.pecia.ui.drawing;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import javafx.collections.ListChangeListener;
import javafx.geometry.Insets;
import javafx.geometry.NodeOrientation;
import javafx.geometry.VPos;
import javafx.scene.Node;
import javafx.scene.layout.Region;
import javafx.scene.text.TextFlow;
import javafx.scene.transform.Scale;
import org.fxmisc.richtext.TextExt;
import org.pecia.editing.markdown.Highlight;
import org.pecia.editing.markdown.Shape;
import org.pecia.editing.page.Look;
import org.pecia.ui.drawing.BlockLook.Flag;

/** Makes the nodes of an area's runs, and dresses its paragraphs. */
public final class Painter {

    private static final double CODE_PADDING = 0.9;
    private static final double ROOM_AT_THE_END = 8;

    /** The sizes that the style sheet gives the headings. */
    private static final double[] HEADING_EMS = {2, 1.5, 1.2, 1.05, 0.95, 0.95};

    private final Map<Integer, List<String>> classes = new HashMap<>();
    private final PictureCache pictures;
    private final FormulaCache formulas;

    public Painter(PictureCache pictures, FormulaCache formulas) {
        this.formulas = formulas;
        this.pictures = pictures;
    }

    /** {@code text} is the run as it is to be read. */
    public Node run(String text, Look look) {
        Node node = switch (look.role()) {
            case IMAGE -> new PictureView(pictures, look.address(), look.shown(), look.width());
            case FORMULA -> new FormulaView(formulas, look.shown());
            case RULE -> new Rule();
            default -> {
                TextExt words = new TextExt(look.role() == Look.Role.OMITTED ? "" : look.draw(text));
                words.setTextOrigin(VPos.TOP);
                words.getStyleClass()
                        .addAll(
                                look.visibility() == Look.Visibility.SHOWN || look.isSeparator()
                                        ? classes.computeIfAbsent(look.styles(), styles -> classesOf(look))
                                        : List.of("text", "md-hidden"));
                yield words;
            }
        };
        if (!(node instanceof TextExt) && (look.has(Highlight.Kind.INSERTED) || look.has(Highlight.Kind.DELETED))) {
            node.getStyleClass().add(look.has(Highlight.Kind.INSERTED) ? "figure-inserted" : "figure-deleted");
        }
        node.setUserData(look);
        return node;
    }

    /** The flow has its runs already. */
    public void block(TextFlow flow, BlockLook look) {
        Shape shape = look.shape();
        Shape.Type type = shape.type();
        double em = look.measure().em();
        flow.getStyleClass()
                .add(
                        type == Shape.Type.HEADING
                                ? "heading-" + shape.level()
                                : type.name().toLowerCase(Locale.ROOT).replace('_', '-') + "-block");
        Stream.of(
                        look.styleClass(),
                        shape.containers().contains(">") ? "quoted" : "",
                        type == Shape.Type.CALLOUT_TITLE
                                ? look.callout(shape.containers().length() - 1)
                                : "",
                        type == Shape.Type.RULE && shape.level() == Shape.PAGE_BREAK ? "page-break" : "",
                        shape.containers().contains("^") ? "noted" : "",
                        shape.marker().equals(Shape.DONE_TASK) ? "done" : "")
                .filter(name -> !name.isEmpty())
                .forEach(flow.getStyleClass()::add);
        Insets padding = padding(look);

        flow.setOpacity(look.is(Flag.DIMMED) ? 0.3 : 1);
        flow.setPadding(
                shape.rightToLeft()
                        ? new Insets(padding.getTop(), padding.getLeft(), padding.getBottom(), padding.getRight())
                        : padding);
        if (shape.rightToLeft()) {
            turn(flow, look.measure().width() - padding.getLeft() - padding.getRight());
        }
        // A fence or a rule is as high with its marks as without.
        if (type == Shape.Type.GAP
                || type == Shape.Type.FOLDED
                || type == Shape.Type.UNPARSED
                || type == Shape.Type.RULE
                || type == Shape.Type.CALLOUT_END
                || type.isFence()) {
            flow.setPrefHeight(padding.getTop()
                    + padding.getBottom()
                    + em
                            * (type == Shape.Type.UNPARSED
                                    ? 1.4 * shape.level()
                                    : type == Shape.Type.GAP && shape.level() == Shape.THIN ? 0.1 : 0.8));
        }
        double width = Math.max(4 * em, look.measure().width() - padding.getLeft() - padding.getRight() - 1);
        if (type.isTable()) {
            GridRow row = new GridRow(
                    List.copyOf(flow.getChildren()),
                    shape.columns(),
                    width,
                    shape.containers().isEmpty() ? look.measure().gutter() - 0.5 * em : 0,
                    em);
            flow.getChildren().setAll(row);
        }
        for (Node child : flow.getChildren()) {
            if (child instanceof PictureView picture) {
                picture.fit(width, em);
            } else if (child instanceof FormulaView formula) {
                formula.fit(
                        width,
                        type == Shape.Type.HEADING ? em * HEADING_EMS[shape.level() - 1] : em,
                        type == Shape.Type.FORMULA);
            } else if (child instanceof Rule rule) {
                rule.setPrefSize(width, 0.8 * em);
            }
        }
        Margin.addTo(flow, look, padding.getLeft());
    }

    /** A flow that runs from right to left measures its shapes from the right, and RichTextFX places them from the left. */
    private static void turn(TextFlow flow, double width) {
        Scale mirror = new Scale(-1, 1, width / 2, 0);
        flow.setNodeOrientation(NodeOrientation.RIGHT_TO_LEFT);
        flow.getChildren().addListener((ListChangeListener<Node>) change -> {
            while (change.next()) {
                change.getRemoved().forEach(shape -> shape.getTransforms().remove(mirror));
                change.getAddedSubList().stream()
                        .filter(javafx.scene.shape.Path.class::isInstance)
                        .forEach(shape -> {
                            shape.setNodeOrientation(NodeOrientation.LEFT_TO_RIGHT);
                            shape.getTransforms().add(mirror);
                        });
            }
        });
    }

    private static Insets padding(BlockLook look) {
        Shape shape = look.shape();
        BlockLook.Measure measure = look.measure();
        double em = measure.em();
        boolean page = !measure.source();
        double inner = shape.type().isCode() && page ? CODE_PADDING * em : 0;
        double above = 0;
        if (look.is(Flag.FIRST)) {
            above = Math.min(1.8 * em, measure.gutter());
        } else if (page && shape.type() == Shape.Type.HEADING) {
            above = em * (shape.level() <= 2 ? 0.9 : 0.5);
        } else if (page && !shape.marker().isEmpty()) {
            above = 0.15 * em;
        }
        above += (shape.type() == Shape.Type.CALLOUT_TITLE ? look.calloutPadding() : 0) + PageTitle.room(look);
        return new Insets(
                Math.rint(above + (page && shape.type() == Shape.Type.FENCE_START ? 0.2 * em : 0)),
                measure.gutter() + look.rightIndent(shape.containers().length()) + inner,
                (look.is(Flag.LAST) ? ROOM_AT_THE_END * em : 0) + look.roomBelow(0),
                Math.rint(measure.gutter() + look.indent() + inner));
    }

    private static List<String> classesOf(Look look) {
        return Stream.concat(
                        look.colour() == 0 ? Stream.of("text") : Stream.of("text", "person-" + look.colour()),
                        Arrays.stream(Highlight.Kind.values())
                                .filter(look::has)
                                .map(kind -> "md-"
                                        + kind.name().toLowerCase(Locale.ROOT).replace('_', '-')))
                .toList();
    }

    private static final class Rule extends Region {
        Rule() {
            getStyleClass().add("rule");
        }

        @Override
        public double getBaselineOffset() {
            return getPrefHeight();
        }
    }
}
