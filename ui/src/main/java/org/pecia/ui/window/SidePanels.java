package org.pecia.ui.window;

import java.util.Optional;
import javafx.scene.Node;
import javafx.scene.layout.StackPane;
import org.jspecify.annotations.Nullable;
import org.pecia.ui.Controls;

/** The place beside the editor, which shows one panel or none. */
final class SidePanels extends StackPane {
    SidePanels(Node... panels) {
        super(panels);
        show(null);
    }

    Optional<Node> shown() {
        return getChildren().stream().filter(Node::isVisible).findAny();
    }

    void toggle(Node panel) {
        show(panel.isVisible() ? null : panel);
    }

    void show(@Nullable Node panel) {
        getChildren().forEach(child -> child.setVisible(child.equals(panel)));
        Controls.show(this, panel != null);
    }
}
