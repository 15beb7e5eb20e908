package org.pecia.ui.window;

import java.util.Optional;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.layout.StackPane;
import org.jspecify.annotations.Nullable;
import org.pecia.ui.Controls;

/** The place beside the editor, which shows one panel or none. A panel joins the scene when it is first shown, for a quicker start. */
final class SidePanels extends StackPane {
    SidePanels(Node... panels) {
        Stream.of(panels).forEach(panel -> panel.setVisible(false));
        show(null);
    }

    Optional<Node> shown() {
        return getChildren().stream().filter(Node::isVisible).findAny();
    }

    void toggle(Node panel) {
        show(panel.isVisible() ? null : panel);
    }

    void show(@Nullable Node panel) {
        if (panel != null && !getChildren().contains(panel)) {
            getChildren().add(panel);
            panel.applyCss();
        }
        getChildren().forEach(child -> child.setVisible(child.equals(panel)));
        Controls.show(this, panel != null);
    }
}
