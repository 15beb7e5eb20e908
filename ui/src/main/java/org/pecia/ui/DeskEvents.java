package org.pecia.ui;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Supplier;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import org.pecia.editing.desk.DeskListener;
import org.pecia.editing.desk.Notice;

/** Passes what the {@link Desk} says on to the view models. */
public final class DeskEvents implements DeskListener {
    private final List<Runnable> changeListeners = new ArrayList<>();
    private BiConsumer<String, Boolean> textListener = (text, loaded) -> {};
    private Consumer<Notice> noticeListener = notice -> {};
    private Consumer<String> unclosedListener = line -> {};

    /** The listener runs now, and then at every keystroke, so it must be cheap. */
    public void onChange(Runnable listener) {
        changeListeners.add(listener);
        listener.run();
    }

    /** A value that is computed again at each change. Its listeners hear only of a value that differs. */
    public <T> ObservableValue<T> watch(Supplier<T> value) {
        ObjectProperty<T> property = new SimpleObjectProperty<>();
        onChange(() -> {
            T now = value.get();
            if (!now.equals(property.get())) {
                property.set(now);
            }
        });
        return property;
    }

    public void onText(BiConsumer<String, Boolean> listener) {
        textListener = listener;
    }

    public void onNotice(Consumer<Notice> listener) {
        noticeListener = listener;
    }

    public void onUnclosed(Consumer<String> listener) {
        unclosedListener = listener;
    }

    @Override
    public void changed() {
        changeListeners.forEach(Runnable::run);
    }

    @Override
    public void textReplaced(String text, boolean loaded) {
        textListener.accept(text, loaded);
    }

    @Override
    public void notice(Notice notice) {
        noticeListener.accept(notice);
    }

    @Override
    public void unclosed(String closingLine) {
        unclosedListener.accept(closingLine);
    }
}
