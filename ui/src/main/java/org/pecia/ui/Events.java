package org.pecia.ui;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import javafx.application.Platform;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import org.pecia.editing.event.Changed;
import org.pecia.editing.event.Event;

/** Passes the core's events on to the views that asked for their kind. */
public final class Events implements Consumer<Event> {
    private record Watcher(Set<Changed> topics, Runnable update) {}

    private final List<Consumer<Event>> listeners = new ArrayList<>();
    private final List<Watcher> watchers = new ArrayList<>();
    private final Set<Changed> pending = EnumSet.noneOf(Changed.class);

    /** The listener hears of each event of this type at once. */
    public <E extends Event> void on(Class<E> type, Consumer<E> listener) {
        listeners.add(event -> {
            if (type.isInstance(event)) {
                listener.accept(type.cast(event));
            }
        });
    }

    /** Runs now, and once after each turn of the UI thread in which one of these has changed, or the document. */
    public void after(Runnable update, Changed... topics) {
        watchers.add(new Watcher(EnumSet.of(Changed.DOCUMENT, topics), update));
        update.run();
    }

    /** A value that is computed again likewise. Its listeners hear only of a value that differs. */
    public <T> ObservableValue<T> watch(Supplier<T> value, Changed... topics) {
        ObjectProperty<T> property = new SimpleObjectProperty<>();
        after(
                () -> {
                    T now = value.get();
                    if (!now.equals(property.get())) {
                        property.set(now);
                    }
                },
                topics);
        return property;
    }

    @Override
    public void accept(Event event) {
        List.copyOf(listeners).forEach(listener -> listener.accept(event));
        if (event instanceof Changed topic && pending.add(topic) && pending.size() == 1) {
            Platform.runLater(this::update);
        }
    }

    private void update() {
        Set<Changed> changed = EnumSet.copyOf(pending);
        pending.clear();
        List.copyOf(watchers).stream()
                .filter(watcher -> !Collections.disjoint(watcher.topics(), changed))
                .forEach(watcher -> watcher.update().run());
    }
}
