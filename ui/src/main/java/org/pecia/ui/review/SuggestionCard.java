package org.pecia.ui.review;

import atlantafx.base.theme.Styles;
import java.util.List;
import java.util.UUID;
import java.util.function.Consumer;
import javafx.scene.Node;
import javafx.scene.layout.HBox;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.Ikon;
import org.kordamp.ikonli.feather.Feather;
import org.pecia.editing.account.Member;
import org.pecia.editing.open.OpenDocument;
import org.pecia.editing.review.Suggestion;
import org.pecia.editing.text.Splice;
import org.pecia.editing.workspace.OpenWorkspace;
import org.pecia.ui.Badge;
import org.pecia.ui.Controls;
import org.pecia.ui.Texts;
import org.pecia.ui.Wrapping;

/** One suggestion: what it would change, and the ways to decide it. */
final class SuggestionCard extends Card {
    private static final int BRIEF = 70;

    private record Drawn(boolean gone, boolean inList, boolean mayEdit, List<Member> people) {}

    private final Suggestion suggestion;
    private @Nullable Drawn drawn;

    SuggestionCard(OpenWorkspace workspace, OpenDocument document, Suggestion suggestion, Runnable toText) {
        super(workspace, document, suggestion.id(), toText);
        this.suggestion = suggestion;
        getStyleClass().add("suggestion");
        setStyle("-person: " + Badge.of(workspace, suggestion.author()).colour());
    }

    @Override
    void update(boolean inList, boolean whole) {
        Drawn now = new Drawn(
                document.marks().isGone(id),
                inList,
                workspace.people().mayEdit(),
                workspace.people().members());
        if (now.equals(drawn)) {
            return;
        }
        drawn = now;
        boolean mine = suggestion.author().equals(workspace.login());
        HBox head = (HBox) signature(suggestion.author(), Texts.time(suggestion.written()));
        head.getChildren().add(Controls.spacer());
        if (now.mayEdit() && !now.gone()) {
            head.getChildren().add(decision("suggestion.accept", Feather.CHECK, document.suggestions()::accept));
        }
        if (now.mayEdit() || mine) {
            head.getChildren()
                    .add(decision(
                            mine ? "suggestion.withdraw" : "suggestion.reject",
                            Feather.X,
                            document.suggestions()::reject));
        }
        getChildren().setAll(head, Wrapping.flow(describe()));
        if (now.gone()) {
            getChildren().add(Controls.paragraph(Texts.get("suggestion.gone"), "gone"));
        }
        if (suggestion.change() == null) {
            getChildren()
                    .add(
                            mine
                                    ? Controls.button(
                                            "comments.take_back",
                                            () -> document.discussion().takeBack(suggestion),
                                            Styles.SMALL)
                                    : Controls.button(
                                            "comments.review",
                                            () -> document.discussion().review(suggestion),
                                            Styles.SMALL));
        }
    }

    private Node decision(String key, Ikon icon, Consumer<List<UUID>> decide) {
        return Controls.iconButton(key, icon, () -> {
            toText.run();
            decide.accept(List.of(id));
        });
    }

    private String describe() {
        Splice change = suggestion.change();
        if (change == null) {
            return Texts.get(
                            "comments.suggestion",
                            Texts.title(suggestion.base().first().title()))
                    + (suggestion.message().isEmpty() ? "" : " " + suggestion.message());
        }
        String removed = suggestion.base().text().substring(change.start(), change.end());
        return Texts.get(
                removed.isEmpty()
                        ? "suggestion.add"
                        : change.inserted().isEmpty() ? "suggestion.delete" : "suggestion.replace",
                brief(removed),
                brief(change.inserted()));
    }

    private static String brief(String words) {
        return Texts.shortened(words.replaceAll("\n{2,}", "¶").replace('\n', ' '), BRIEF);
    }
}
