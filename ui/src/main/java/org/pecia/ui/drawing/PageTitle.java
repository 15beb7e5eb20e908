package org.pecia.ui.drawing;

import javafx.scene.text.Font;
import javafx.scene.text.FontWeight;
import javafx.scene.text.Text;
import org.pecia.ui.Controls;

/** The title that front matter gives. It stands above that, and is changed there. */
final class PageTitle {
    private static final int LONGEST = 200;

    private PageTitle() {}

    /** The height that a block must leave for it. */
    static double room(BlockLook look) {
        return look.shape().pageTitle().isEmpty()
                ? 0
                : Math.ceil(draw(look).getLayoutBounds().getHeight()
                        + look.measure().em());
    }

    static Text draw(BlockLook look) {
        String words = look.shape().pageTitle();
        Text title = Controls.styled(
                new Text(words.length() > LONGEST ? words.substring(0, LONGEST) + "…" : words), "page-title");
        title.setFont(Font.font("Inter", FontWeight.BOLD, 2 * look.measure().em()));
        title.setWrappingWidth(Math.max(
                4 * look.measure().em(),
                look.measure().width() - 2 * look.measure().gutter()));
        return title;
    }
}
