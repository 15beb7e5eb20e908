package org.pecia.ui.drawing;

import static java.util.Objects.requireNonNullElse;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import javafx.scene.image.Image;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.render.Address;
import org.pecia.ui.Texts;

/** The images of the open document that have lately been on the screen. One on the web is loaded only when it is asked for. */
public final class PictureCache {
    private static final int MOST = 60;

    /** An image at its own width, or else a few words in its place. */
    public record State(@Nullable Image image, double width, String note) {}

    public interface Loader {
        void load(String address, boolean fromWeb, Consumer<State> done);
    }

    private final Map<String, ObjectProperty<State>> states = new LinkedHashMap<>(16, 0.75f, true);
    private final Loader loader;
    private Runnable beforeChange = () -> {};

    public PictureCache(Loader loader) {
        this.loader = loader;
    }

    /** Runs before an image takes another size. */
    public void beforeChange(Runnable action) {
        beforeChange = action;
    }

    public void clear() {
        states.clear();
    }

    /** A stored image may arrive later, or the connection. */
    public void retry() {
        states.forEach((address, state) -> {
            if (state.get().image() == null && !(Address.of(address) instanceof Address.Web)) {
                load(address, false, state);
            }
        });
    }

    ObservableValue<State> get(String address) {
        ObjectProperty<State> known = states.get(address);
        if (known != null) {
            return known;
        }
        ObjectProperty<State> state = new SimpleObjectProperty<>(new State(null, 0, "…"));
        states.put(address, state);
        if (states.size() > MOST) {
            states.remove(states.keySet().iterator().next());
        }
        if (Address.of(address) instanceof Address.Web web) {
            state.set(new State(
                    null,
                    0,
                    Texts.get("page.load") + " "
                            + requireNonNullElse(web.uri().getHost(), web.uri().getAuthority())));
        } else {
            load(address, false, state);
        }
        return state;
    }

    /** Returns whether it is on the web and was still to be loaded. */
    boolean fetch(String address) {
        ObjectProperty<State> state = states.get(address);
        boolean wanted = state != null && state.get().image() == null && Address.of(address) instanceof Address.Web;
        if (state != null && wanted) {
            load(address, true, state);
        }
        return wanted;
    }

    private void load(String address, boolean fromWeb, ObjectProperty<State> state) {
        loader.load(address, fromWeb, loaded -> {
            beforeChange.run();
            state.set(loaded);
        });
    }
}
