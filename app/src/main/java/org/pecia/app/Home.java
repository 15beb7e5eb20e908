package org.pecia.app;

import java.nio.file.Path;
import java.util.Map;
import org.pecia.editing.offline.OfflineCopies;
import org.pecia.editing.store.Workspace;
import org.pecia.editing.system.OperatingSystem;

/** The folder of one OS user's data, drafts, settings and logs. */
public record Home(Path folder) {
    public static Home of(Map<String, String> environment) {
        String chosen = environment.getOrDefault("PECIA_HOME", "");
        return new Home(
                (chosen.isEmpty() ? OperatingSystem.current().home(environment) : Path.of(chosen)).toAbsolutePath());
    }

    public Path server() {
        return folder.resolve("server");
    }

    public Path drafts() {
        return folder.resolve("drafts");
    }

    public OfflineCopies copies(Workspace workspace) {
        return new OfflineCopies(folder.resolve("offline"), workspace.address());
    }

    public Path syncs() {
        return folder.resolve("sync");
    }

    public Path settings() {
        return folder.resolve("settings.properties");
    }

    public Path cache() {
        return folder.resolve("cache");
    }

    public Path logs() {
        return folder.resolve("logs");
    }
}
