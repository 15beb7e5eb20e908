package org.pecia.ui.conflict;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import javafx.scene.AccessibleRole;
import javafx.scene.shape.Path;
import javafx.scene.text.Text;
import javafx.scene.text.TextFlow;
import org.pecia.editing.merge.Marked;
import org.pecia.ui.Controls;
import org.pecia.ui.Texts;
import org.pecia.ui.Wrapping;

/** Wrapped text with added words on a tint, and removed ones struck out. */
final class MarkedText extends TextFlow {
    private record Tint(Path shape, int start, int end) {}

    private static final int LONGEST_PIECE = 4000;

    private final List<Tint> tints = new ArrayList<>();

    MarkedText(List<Marked> pieces) {
        getStyleClass().add("marked");
        // Struck and tinted words mean nothing to a screen reader.
        setAccessibleRole(AccessibleRole.TEXT);
        setAccessibleText(pieces.stream()
                .map(piece ->
                        Texts.get(Texts.key("marked", piece.kind()), Texts.shortened(piece.text(), LONGEST_PIECE)))
                .collect(Collectors.joining()));
        int position = 0;
        for (int i = 0; i < pieces.size(); i++) {
            String words = Texts.withShortLines(pieces.get(i).text(), LONGEST_PIECE);
            if (i == pieces.size() - 1 && words.endsWith("\n")) {
                words = words.substring(0, words.length() - 1);
            }
            Marked.Kind kind = pieces.get(i).kind();
            String style = kind.name().toLowerCase(Locale.ROOT);
            Wrapping.pieces(words)
                    .forEach(piece -> getChildren().add(Controls.styled(new Text(piece), "words", style)));
            if (kind != Marked.Kind.SAME) {
                Path shape = Controls.styled(new Path(), "tint", style);
                shape.setManaged(false);
                getChildren().add(0, shape);
                tints.add(new Tint(shape, position, position + words.length()));
            }
            position += words.length();
        }
    }

    @Override
    protected void layoutChildren() {
        super.layoutChildren();
        for (Tint tint : tints) {
            tint.shape().getElements().setAll(rangeShape(tint.start(), tint.end()));
            tint.shape().setTranslateX(snappedLeftInset());
            tint.shape().setTranslateY(snappedTopInset());
        }
    }
}
