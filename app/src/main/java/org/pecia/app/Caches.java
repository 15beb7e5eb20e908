package org.pecia.app;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Map;
import org.pecia.editing.files.PrivateFiles;
import org.pecia.editing.system.OperatingSystem;
import org.pecia.editing.system.OperatingSystem.Trait;

/** Keeps the files that libraries make for themselves in the home. They are told by properties, so this is for a whole process. */
public final class Caches {
    private static final String FOLDER = "pecia.cache";

    private Caches() {}

    /** Before any library is loaded. It touches no file, and leaves what {@code JAVA_OPTS} has chosen. */
    public static void place(Home home) {
        Path folder = home.cache();
        Path libraries = forLibraries(
                folder,
                Path.of(System.getProperty("java.io.tmpdir")),
                OperatingSystem.current(),
                System.getProperty("native.encoding"));
        Map.of(
                        FOLDER,
                        folder,
                        "pdfbox.fontcache",
                        folder,
                        "javafx.cachedir",
                        libraries.resolve("javafx"),
                        "jna.tmpdir",
                        libraries.resolve("jna"))
                .forEach((property, place) -> System.getProperties().putIfAbsent(property, place.toString()));
    }

    /** Java loads a Windows library only by a path that fits the code page. The user's temporary folder mostly has a short name. */
    static Path forLibraries(Path cache, Path temporary, OperatingSystem system, String codePage) {
        boolean fits = !system.has(Trait.CODE_PAGES)
                || !Charset.isSupported(codePage)
                || Charset.forName(codePage).newEncoder().canEncode(cache.toString());
        return fits ? cache : temporary.resolve("pecia-cache");
    }

    /** Before the first use: PDFBox goes elsewhere if the folder is missing, and JavaFX would make a home that all can read. */
    public static void create() {
        String folder = System.getProperty(FOLDER);
        try {
            if (folder != null) {
                PrivateFiles.createFolder(Path.of(folder));
            }
        } catch (IOException e) {
            System.getLogger(Caches.class.getName()).log(System.Logger.Level.DEBUG, "The home takes no cache", e);
        }
    }
}
