package org.pecia.ui.people;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.scene.Node;
import javafx.scene.control.CheckBox;
import javafx.scene.control.ScrollPane;
import javafx.scene.layout.VBox;
import org.pecia.editing.account.Member;
import org.pecia.editing.workspace.OpenWorkspace;
import org.pecia.editing.workspace.People;
import org.pecia.ui.Controls;
import org.pecia.ui.Texts;
import org.pecia.ui.dialog.Dialogs;
import org.pecia.ui.dialog.Form;

/** Limits the open document to named people, or opens it to all. */
public final class AccessDialog {
    private AccessDialog() {}

    public static void open(OpenWorkspace workspace, Dialogs dialogs) {
        workspace.catalogue().selected().ifPresent(document -> {
            People people = workspace.people();
            Optional<List<String>> admitted = people.admitted(document.id());
            BooleanProperty limited = new SimpleBooleanProperty(admitted.isPresent());
            Map<String, CheckBox> boxes = new LinkedHashMap<>();
            for (Member member : people.members()) {
                CheckBox box = new CheckBox(
                        member.role() == Member.Role.ADMIN ? Texts.get("access.admin", member.name()) : member.name());
                box.setMnemonicParsing(false);
                box.setId("admit-" + member.login());
                box.setDisable(member.role() == Member.Role.ADMIN);
                box.setSelected(box.isDisable() || admitted.orElse(List.of()).contains(member.login()));
                boxes.put(member.login(), box);
            }
            ScrollPane list =
                    Controls.scroller(Controls.styled(new VBox(boxes.values().toArray(Node[]::new)), "notes"));
            list.setMaxHeight(260);
            list.disableProperty().bind(limited.not());
            Form form = new Form("access", document.name());
            form.add(Controls.check("access.limited", limited));
            form.add(list);
            form.show(dialogs, (done, refused) -> {
                List<String> logins = !limited.get()
                        ? null
                        : people.members().stream()
                                .filter(member -> member.role() != Member.Role.ADMIN
                                        && boxes.containsKey(member.login())
                                        && requireNonNull(boxes.get(member.login()))
                                                .isSelected())
                                .map(Member::login)
                                .toList();
                people.change(store -> store.restrict(document.id(), logins), done, refused);
            });
        });
    }
}
