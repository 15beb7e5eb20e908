package org.pecia.app;

import static java.util.Objects.requireNonNullElse;

import java.sql.SQLException;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.PeciaException;
import org.pecia.editing.Workspace;
import org.pecia.editing.document.DocumentInfo;
import org.pecia.persistence.DatabaseUrl;
import org.pecia.persistence.Endpoint;
import org.pecia.persistence.PostgresWorkspace;
import org.pecia.persistence.Schema;
import org.pecia.persistence.embedded.EmbeddedServer;

/** Which database to use and as whom: the embedded server of a home, unless there is a URL. */
public record Access(
        Home home,
        @Nullable String url,
        @Nullable String user,
        @Nullable String password) {
    public PostgresWorkspace open(Lifetime lifetime) {
        return withEndpoint(
                lifetime,
                endpoint -> lifetime.open(() -> new PostgresWorkspace(endpoint)).check());
    }

    /** A workspace, and the offline copies if those are all there is of it for now. */
    public record Opened(Workspace workspace, List<DocumentInfo> offline) {}

    /** For the window, which can start without the database if it has opened documents before. */
    public Opened openOrWorkOffline(Lifetime lifetime) {
        return withEndpoint(lifetime, endpoint -> {
            PostgresWorkspace workspace = lifetime.open(() -> new PostgresWorkspace(endpoint));
            try {
                return new Opened(workspace.check(), List.of());
            } catch (PeciaException e) {
                List<DocumentInfo> copies = home.copies(workspace).documents();
                if (e.kind() != PeciaException.Kind.UNREACHABLE || copies.isEmpty()) {
                    throw e;
                }
                return new Opened(workspace, copies);
            }
        });
    }

    /** Returns whether the schema had to be installed or upgraded. */
    public boolean install(Lifetime lifetime) {
        return withEndpoint(lifetime, Schema::install);
    }

    @SuppressWarnings("SystemConsoleNull") // Only JDK 22 to 24 have a console without a terminal, and it reads null.
    private <T> T withEndpoint(Lifetime lifetime, Function<Endpoint, T> use) {
        if (url == null) {
            String owner = System.getProperty("user.name");
            String login = requireNonNullElse(user, owner);
            return use.apply(
                    lifetime.open(() -> EmbeddedServer.join(home.server())).login(login, login.equals(owner)));
        }
        try {
            return use.apply(DatabaseUrl.parse(url, user, password));
        } catch (PeciaException e) {
            boolean wantsPassword = password == null
                    && e.getCause() instanceof SQLException cause
                    && "08004".equals(cause.getSQLState());
            java.io.Console terminal = System.console();
            char[] typed = wantsPassword && terminal != null ? terminal.readPassword("Password: ") : null;
            if (typed == null) {
                throw e;
            }
            return use.apply(DatabaseUrl.parse(url, user, new String(typed)));
        }
    }
}
