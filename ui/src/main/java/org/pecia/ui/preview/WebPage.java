package org.pecia.ui.preview;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.google.gson.Gson;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.concurrent.Worker;
import javafx.event.EventDispatcher;
import javafx.scene.input.KeyEvent;
import javafx.scene.paint.Color;
import javafx.scene.text.FontSmoothingType;
import javafx.scene.web.WebEngine;
import javafx.scene.web.WebView;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.pecia.editing.PeciaException;
import org.pecia.editing.Resources;
import org.pecia.editing.render.Rendering;

/**
 * The web view, and the two ways across its edge: calls to its own script, and that script's messages. The page is given
 * no Java object and no address, and its policy forbids every other script and every request.
 */
public final class WebPage {
    private final WebView view = new WebView();
    private final List<String> waiting = new ArrayList<>();
    private boolean ready;

    /** The page's files. Blocks. */
    public record Shell(String html, String script) {
        static Shell load() {
            return of(WebPage.class, "", "blocks.js", "pictures.js", "page.js");
        }

        /** With scripts that lie beside a class, and, unless its name is empty, a style sheet on top of the preview's. */
        public static Shell of(Class<?> owner, String style, String... scripts) {
            loadWebKit();
            return new Shell(
                    "<!DOCTYPE html><html><head><meta http-equiv=\"Content-Security-Policy\" content=\""
                            + Rendering.POLICY + "\"><style>" + Resources.text("render/prose.css")
                            + text(WebPage.class, "page.css") + (style.isEmpty() ? "" : text(owner, style))
                            + "</style></head><body></body></html>",
                    Stream.of(scripts)
                            .map(script -> text(owner, script))
                            .collect(Collectors.joining("", "(() => {\n", "\n})()")));
        }

        /** JavaFX checksums this library of 100 MB as it loads it, and left alone would do so on the UI thread. */
        private static void loadWebKit() {
            try {
                Class.forName("com.sun.glass.utils.NativeLibLoader")
                        .getMethod("loadLibrary", String.class)
                        .invoke(null, "jfxwebkit");
            } catch (ReflectiveOperationException e) {
                System.getLogger(WebPage.class.getName())
                        .log(System.Logger.Level.DEBUG, "The web view loads it itself", e);
            }
        }

        private static String text(Class<?> owner, String name) {
            try (InputStream in = requireNonNull(owner.getResourceAsStream(name))) {
                return new String(in.readAllBytes(), UTF_8);
            } catch (IOException e) {
                throw PeciaException.cannot("read Pecia's own file " + name, e);
            }
        }
    }

    /** A message is a kind and one value. */
    public WebPage(Shell shell, BiConsumer<String, String> onMessage) {
        view.setId("preview");
        view.setContextMenuEnabled(false);
        view.setFontSmoothingType(FontSmoothingType.GRAY);
        view.setPageFill(Color.TRANSPARENT);
        view.setPrefSize(0, 0);
        // A web view would open whatever is dropped on it.
        view.setOnDragEntered(null);
        view.setOnDragExited(null);
        view.setOnDragOver(null);
        view.setOnDragDropped(null);
        // It would also swallow the keys that open the menus.
        EventDispatcher own = view.getEventDispatcher();
        view.setEventDispatcher((event, rest) ->
                event instanceof KeyEvent key && key.isAltDown() ? event : own.dispatchEvent(event, rest));
        WebEngine engine = view.getEngine();
        // The page stores nothing, but the engine would make a folder for that in the user's own.
        Optional.ofNullable(System.getProperty("pecia.cache"))
                .ifPresent(cache -> engine.setUserDataDirectory(new File(cache, "webview")));
        engine.setCreatePopupHandler(features -> null);
        engine.setOnAlert(alert -> {
            String[] message = alert.getData().split(" ", 2);
            Platform.runLater(() -> onMessage.accept(message[0], message[1]));
        });
        engine.getLoadWorker().stateProperty().subscribe(state -> {
            if (state == Worker.State.SUCCEEDED && !ready) {
                ready = true;
                engine.executeScript(shell.script());
                waiting.forEach(this::run);
                waiting.clear();
            }
        });
        engine.loadContent(shell.html());
    }

    /** The text of a call. Its arguments are JSON, so no text can leave its quotes. */
    public static String call(String function, Object... arguments) {
        return "pecia." + function + "(..." + new Gson().toJson(arguments) + ")";
    }

    /** An element as HTML that is fit for the web view. Blocks. */
    public static String html(Element body) {
        Glyphs.prepare(body);
        Document holder = new Document("").outputSettings(new Document.OutputSettings().prettyPrint(false));
        holder.appendChild(body);
        return body.html();
    }

    public WebView view() {
        return view;
    }

    public void run(String call) {
        if (ready) {
            view.getEngine().executeScript(call);
        } else {
            waiting.add(call);
        }
    }
}
