package org.pecia.installer;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The choices for the .msi. Its uninstaller deletes the program's folder whole, so that must never hold the home. */
final class WindowsInstaller {
    /** Below %LOCALAPPDATA%. */
    static final String FOLDER = "Programs\\Pecia";

    /**
     * Not the code of release 0.1.0, whose folder was the home. With that code, Windows would uninstall the release
     * during an upgrade.
     */
    private static final String UPGRADE_CODE = "b0a7d3e4-58c1-4f7b-8a26-93d41c6e7f52";

    private static final String END = "</Product>";

    private WindowsInstaller() {}

    /**
     * jpackage leaves the upper folders of an --install-dir out of the list of those to remove, which WiX refuses in a
     * user's profile (ICE64). So it is given a single folder, and {@link #source} moves that.
     */
    static List<String> options() {
        return List.of(
                "--type",
                "msi",
                "--win-menu",
                "--win-shortcut",
                "--win-per-user-install",
                "--install-dir",
                "Pecia Program",
                "--win-upgrade-uuid",
                UPGRADE_CODE);
    }

    static String template() throws IOException {
        return Files.readString(Path.of(URI.create("jrt:/jdk.jpackage/jdk/jpackage/internal/resources/main.wxs")));
    }

    /** jpackage's main.wxs, with the folder set. */
    static String source(String template) {
        if (!template.contains(END)) {
            throw new Unfit("This JDK's main.wxs has no " + END + ", so the program's folder cannot be set.");
        }
        return template.replace(
                END, "  <SetDirectory Id=\"INSTALLDIR\" Value=\"[LocalAppDataFolder]" + FOLDER + "\" />\n  " + END);
    }
}
