package org.pecia.app.cli;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.pecia.app.Access;
import org.pecia.app.Caches;
import org.pecia.app.Console;
import org.pecia.app.Lifetime;
import org.pecia.editing.MemoryWatch;
import org.pecia.editing.Progress;
import org.pecia.editing.document.DocumentInfo;
import org.pecia.editing.folder.Folder;
import org.pecia.editing.library.Folders;
import org.pecia.editing.library.Library;
import org.pecia.editing.markdown.MarkdownParser;
import org.pecia.editing.store.DocumentStore;
import org.pecia.editing.store.LeaseSession;
import org.pecia.editing.store.Workspace;
import org.pecia.editing.sync.Sync;
import org.pecia.editing.sync.SyncSetup;

/** What a command works with. The database is opened when it is first asked for. */
final class Invocation {
    private final Access access;
    private final Map<String, String> environment;
    private final Console console;
    private final Lifetime lifetime;
    private final boolean json;
    private @Nullable Workspace workspace;
    private @Nullable MarkdownParser parser;

    Invocation(Access access, Map<String, String> environment, Console console, Lifetime lifetime, boolean json) {
        this.access = access;
        this.environment = environment;
        this.console = console;
        this.lifetime = lifetime;
        this.json = json;
    }

    Access access() {
        return access;
    }

    Map<String, String> environment() {
        return environment;
    }

    Console console() {
        return console;
    }

    Lifetime lifetime() {
        return lifetime;
    }

    boolean wantsJson() {
        return json;
    }

    Workspace workspace() {
        if (workspace == null) {
            Caches.create();
            workspace = access.open(lifetime);
        }
        return workspace;
    }

    DocumentStore store() {
        return workspace().store();
    }

    MarkdownParser parser() {
        if (parser == null) {
            parser = new MarkdownParser();
        }
        return parser;
    }

    Library library() {
        return new Library(store(), parser());
    }

    DocumentInfo document(String name) {
        return Library.find(store().documents(), name);
    }

    Folder folder(String name) {
        return new Folders(workspace()).find(name);
    }

    Sync sync(SyncSetup setup) {
        return new Sync(workspace(), parser(), access.home().syncs(), setup);
    }

    /** Shows on a terminal how far long work has come. */
    Progress progress(String doing) {
        return new MemoryWatch(Console.isAttended() ? new ProgressLine(console, doing) : Progress.NONE);
    }

    LeaseSession session(LeaseSession.Listener listener) {
        Workspace open = workspace();
        return lifetime.open(() -> open.openSession(null, listener));
    }

    /** Prints the result: as JSON if that was asked for, else as these lines. */
    int result(Object value, List<String> lines) {
        console.print(
                json
                        ? Json.write(value)
                        : lines.stream()
                                .map(line -> Console.printable(line) + "\n")
                                .collect(Collectors.joining()));
        return ExitCode.DONE;
    }

    int result(Object value, String line) {
        return result(value, List.of(line));
    }

    int fail(int code, String message) {
        console.tell(message);
        return code;
    }
}
