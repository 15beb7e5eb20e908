package org.pecia.ui.connect;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.PeciaException;
import org.pecia.editing.Tasks;
import org.pecia.editing.account.Verdict;
import org.pecia.editing.store.Connector;
import org.pecia.editing.store.Workspace;
import org.pecia.ui.Texts;

/** The workspace that is being chosen or typed in, and what its test or its opening said. */
final class ConnectModel {
    final ObjectProperty<List<Connector.Target>> saved = new SimpleObjectProperty<>(List.of(Connector.Target.LOCAL));
    /** Null is a workspace that is yet to be typed in. */
    final ObjectProperty<Connector.@Nullable Target> chosen = new SimpleObjectProperty<>();

    final StringProperty name = new SimpleStringProperty("");
    final StringProperty address = new SimpleStringProperty("");
    final StringProperty login = new SimpleStringProperty("");
    final StringProperty password = new SimpleStringProperty("");
    final BooleanProperty keepPassword = new SimpleBooleanProperty();
    final BooleanProperty busy = new SimpleBooleanProperty();
    final ObjectProperty<List<Verdict>> verdicts = new SimpleObjectProperty<>(List.of());

    private final Connector connector;
    private final Tasks tasks;

    ConnectModel(Connector connector, Tasks tasks) {
        this.connector = connector;
        this.tasks = tasks;
        list();
    }

    boolean isLocal() {
        Connector.Target target = chosen.get();
        return target != null && target.address().isEmpty();
    }

    void choose(Connector.@Nullable Target target) {
        Connector.Target shown = requireNonNullElse(target, Connector.Target.LOCAL);
        chosen.set(target);
        name.set(shown.name());
        address.set(shown.address());
        login.set(shown.login());
        password.set("");
        verdicts.set(List.of());
    }

    void test() {
        Connector.Target target = target();
        String secret = password.get();
        run(() -> connector.test(target, secret), verdicts::set);
    }

    /** {@code opened} also gets what could not be remembered. */
    void connect(BiConsumer<Workspace, List<String>> opened) {
        Connector.Target target = target();
        String secret = password.get();
        boolean keep = keepPassword.get();
        List<String> warnings = new ArrayList<>();
        run(() -> connector.open(target, secret, keep, warnings::add), workspace -> opened.accept(workspace, warnings));
    }

    void forget(Connector.Target target) {
        tasks.run(() -> connector.forget(target), this::list, this::show);
    }

    void show(PeciaException failure) {
        verdicts.set(List.of(Verdict.failed("connection", failure)));
    }

    private void list() {
        tasks.run(
                connector::saved,
                found -> saved.set(Stream.concat(Stream.of(Connector.Target.LOCAL), found.stream())
                        .toList()),
                this::show);
    }

    private Connector.Target target() {
        return isLocal()
                ? Connector.Target.LOCAL
                : new Connector.Target(
                        name.get().strip(),
                        address.get().strip().replaceFirst("^ready\\s+", ""),
                        login.get().strip());
    }

    private <T> void run(Supplier<T> work, Consumer<T> done) {
        if (!isLocal() && address.get().isBlank()) {
            show(PeciaException.badInput(Texts.get("connect.no_address")));
        } else if (!busy.get()) {
            busy.set(true);
            verdicts.set(List.of());
            tasks.run(
                    work,
                    result -> {
                        busy.set(false);
                        done.accept(result);
                    },
                    failure -> {
                        busy.set(false);
                        show(failure);
                    });
        }
    }
}
