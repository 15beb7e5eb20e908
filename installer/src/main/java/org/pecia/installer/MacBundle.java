package org.pecia.installer;

import java.io.IOException;

/** The choices for Pecia.app. */
final class MacBundle {
    static final String IDENTIFIER = "org.pecia.Pecia";

    private MacBundle() {}

    /** jpackage takes it as it is, and signs the bundle afterwards. */
    static String infoPlist(Version version) throws IOException {
        return Tools.text("Info.plist").formatted(IDENTIFIER, version, version.macBuild());
    }
}
