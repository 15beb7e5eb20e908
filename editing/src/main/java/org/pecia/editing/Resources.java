package org.pecia.editing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.net.URL;

/** The files that come with this module. */
public final class Resources {
    private Resources() {}

    public static URL locate(String name) {
        return requireNonNull(Resources.class.getResource(name), name);
    }

    public static byte[] bytes(String name) {
        try (InputStream in = locate(name).openStream()) {
            return in.readAllBytes();
        } catch (IOException e) {
            throw PeciaException.cannot("read Pecia's own file " + name, e);
        }
    }

    public static String text(String name) {
        return new String(bytes(name), UTF_8);
    }
}
