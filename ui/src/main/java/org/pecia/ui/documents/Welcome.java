package org.pecia.ui.documents;

import atlantafx.base.theme.Styles;
import javafx.scene.layout.HBox;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;
import org.pecia.ui.Controls;
import org.pecia.ui.Texts;

/** What an empty workspace shows. */
public final class Welcome extends VBox {
    public Welcome(DocumentsModel model, Importing importing, Runnable connect) {
        setId("welcome");
        getChildren()
                .addAll(
                        Controls.styled(new StackPane(new FontIcon(Feather.FEATHER)), "emblem"),
                        Controls.label(Texts.get("welcome.title"), "welcome-title"),
                        Controls.paragraph(Texts.get("welcome.text"), "welcome-text"),
                        Controls.styled(
                                new HBox(
                                        Controls.button("welcome.new", Feather.PLUS, model::create, Styles.ACCENT),
                                        Controls.button("welcome.import", Feather.UPLOAD, importing::chooseFiles),
                                        Controls.button("welcome.sample", Feather.BOOK_OPEN, model::addSample)),
                                "welcome-actions"),
                        Controls.button("welcome.connect", Feather.SERVER, connect, Styles.FLAT),
                        Controls.button("welcome.restore", model::restoreDocument, Styles.FLAT));
    }
}
