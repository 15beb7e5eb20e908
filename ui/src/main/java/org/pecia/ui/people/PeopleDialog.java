package org.pecia.ui.people;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.function.Supplier;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.PasswordField;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.TextField;
import javafx.scene.control.ToggleButton;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;
import org.pecia.editing.account.Member;
import org.pecia.editing.event.Changed;
import org.pecia.editing.workspace.OpenWorkspace;
import org.pecia.editing.workspace.People;
import org.pecia.ui.Badge;
import org.pecia.ui.Controls;
import org.pecia.ui.Events;
import org.pecia.ui.Texts;
import org.pecia.ui.Tone;
import org.pecia.ui.dialog.Dialogs;
import org.pecia.ui.dialog.Form;

/** The members. An admin adds, changes and removes them here, and everybody can change their own password. */
public final class PeopleDialog {
    private final OpenWorkspace workspace;
    private final People people;
    private final Dialogs dialogs;
    private final VBox rows = Controls.styled(new VBox(), "group");
    private final ObservableValue<List<Member>> members;

    public PeopleDialog(OpenWorkspace workspace, Events events, Dialogs dialogs) {
        this.workspace = workspace;
        this.people = workspace.people();
        this.dialogs = dialogs;
        members = events.watch(people::members, Changed.PEOPLE);
        members.when(rows.sceneProperty().map(scene -> true).orElse(false)).subscribe((before, now) -> fill());
    }

    public void open() {
        fill();
        ScrollPane list = Controls.scroller(rows);
        list.setPrefHeight(300);
        Button add = Controls.button("people.add", Feather.USER_PLUS, this::add);
        add.setDisable(!people.isAdmin());
        dialogs.present(
                "people",
                Texts.get("people.title"),
                List.of(
                        Controls.paragraph(
                                Texts.get(people.isAdmin() ? "people.text" : "people.read_only"), "sheet-text"),
                        list),
                List.of(add));
    }

    private void fill() {
        rows.getChildren().setAll(members.getValue().stream().map(this::row).toList());
    }

    private Node row(Member member) {
        boolean self = member.login().equals(workspace.login());
        Button change = Controls.iconButton("people.change", Feather.EDIT_2, () -> change(member));
        Button password = Controls.iconButton("people.password", Feather.KEY, () -> password(member));
        Button remove = Controls.iconButton(
                "people.remove",
                Feather.USER_MINUS,
                () -> dialogs.confirm(
                        "remove",
                        Tone.DANGER,
                        List.of(member.name()),
                        null,
                        () -> people.change(
                                store -> store.remove(member.login()),
                                () -> {},
                                problem -> dialogs.tell(Tone.DANGER, problem)),
                        () -> {}));
        change.setDisable(!people.isAdmin());
        password.setDisable(!people.isAdmin() && !self);
        remove.setDisable(!people.isAdmin() || self);
        List.of(change, password, remove)
                .forEach(button -> button.setAccessibleText(button.getText() + ": " + member.name()));
        HBox row = Controls.styled(
                new HBox(
                        Badge.of(workspace, member.login()).draw(),
                        new VBox(
                                new Label(member.name()),
                                Controls.label(
                                        Texts.get(
                                                member.canLogIn() ? "people.line" : "people.line.locked",
                                                member.login(),
                                                wording(requireNonNull(member.role()))),
                                        "quiet")),
                        Controls.spacer(),
                        change,
                        password,
                        remove),
                "line");
        row.setId("member-" + member.login());
        return row;
    }

    private void add() {
        Form form = new Form("member");
        TextField login = form.field("member.login", new TextField());
        TextField name = form.field("member.name", new TextField());
        PasswordField password = form.field("member.password", new PasswordField());
        Supplier<Member.Role> role = roles(form, Member.Role.EDITOR, true);
        form.show(dialogs, (done, refused) -> {
            Member wanted = new Member(login.getText().strip(), name.getText(), role.get(), true);
            String secret = password.getText().isEmpty() ? null : password.getText();
            people.change(
                    store -> store.add(wanted.login(), requireNonNull(wanted.role()), secret, wanted.displayName()),
                    done,
                    refused);
        });
    }

    private void change(Member member) {
        Form form = new Form("change_member", member.login());
        TextField name = form.field("member.name", new TextField(requireNonNullElse(member.displayName(), "")));
        Supplier<Member.Role> role =
                roles(form, requireNonNull(member.role()), !member.login().equals(workspace.login()));
        form.show(dialogs, (done, refused) -> {
            String called = name.getText();
            Member.Role chosen = role.get();
            people.change(
                    store -> {
                        store.setName(member.login(), called);
                        if (chosen != member.role()) {
                            store.setRole(member.login(), chosen);
                        }
                    },
                    done,
                    refused);
        });
    }

    private void password(Member member) {
        Form form = new Form("password", member.name());
        PasswordField password = form.field("password.new", new PasswordField());
        PasswordField again = form.field("password.again", new PasswordField());
        form.show(dialogs, (done, refused) -> {
            String secret = password.getText();
            if (secret.equals(again.getText())) {
                people.change(store -> store.setPassword(member.login(), secret), done, refused);
            } else {
                refused.accept(Texts.get("password.differ"));
            }
        });
    }

    private static Supplier<Member.Role> roles(Form form, Member.Role start, boolean enabled) {
        List<Member.Role> roles = List.of(Member.Role.values());
        List<ToggleButton> buttons = Controls.segments(
                roles.stream().map(role -> Texts.key("role", role)).toArray(String[]::new));
        Label meaning = Controls.paragraph("", "quiet");
        Supplier<Member.Role> chosen = () -> roles.stream()
                .filter(role -> buttons.get(roles.indexOf(role)).isSelected())
                .findAny()
                .orElse(start);
        buttons.get(0)
                .getToggleGroup()
                .selectedToggleProperty()
                .subscribe(() -> meaning.setText(Texts.get(Texts.key("role", chosen.get()) + ".text")));
        buttons.get(roles.indexOf(start)).setSelected(true);
        HBox row = new HBox(buttons.toArray(Node[]::new));
        row.setDisable(!enabled);
        form.add(new VBox(4, row, meaning));
        return chosen;
    }

    private static String wording(Member.Role role) {
        return Texts.get(Texts.key("role", role));
    }
}
