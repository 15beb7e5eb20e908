package org.pecia.app;

import static java.util.Objects.requireNonNullElse;

import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.pecia.app.locks.StoreKind;
import org.pecia.editing.PeciaException;
import org.pecia.editing.account.Verdict;
import org.pecia.editing.document.DocumentInfo;
import org.pecia.editing.offline.OfflineCopies;
import org.pecia.editing.store.Workspace;
import org.pecia.persistence.DatabaseUrl;
import org.pecia.persistence.Endpoint;
import org.pecia.persistence.HealthCheck;
import org.pecia.persistence.OperatorLocks;
import org.pecia.persistence.PostgresWorkspace;
import org.pecia.persistence.Schema;
import org.pecia.persistence.SqlErrors;
import org.pecia.persistence.embedded.EmbeddedServer;

/** Which database to use and as whom: the embedded server of a home, unless there is a URL. */
public record Access(
        Home home,
        @Nullable String url,
        @Nullable String user,
        @Nullable String password,
        Supplier<Optional<String>> prompt) {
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
            OfflineCopies copies = home.copies(workspace);
            String login = copies.login().orElse(endpoint.login());
            try {
                workspace.check();
            } catch (PeciaException e) {
                List<DocumentInfo> documents = copies.documents();
                if (e.kind() != PeciaException.Kind.UNREACHABLE || documents.isEmpty()) {
                    throw e;
                }
                return new Opened(
                        withKeptPassword(lifetime, endpoint).orElse(workspace).assume(login), documents);
            }
            if (!workspace.login().equals(login)) {
                copies.keepLogin(workspace.login());
            }
            return new Opened(workspace, List.of());
        });
    }

    /** Offline it cannot be seen whether a password is wanted, and one will be when the server is back. */
    private Optional<PostgresWorkspace> withKeptPassword(Lifetime lifetime, Endpoint endpoint) {
        return url != null && endpoint instanceof DatabaseUrl remote && !remote.hasPassword()
                ? Keychain.find(remote)
                        .map(kept -> lifetime.open(() -> new PostgresWorkspace(DatabaseUrl.parse(url, user, kept))))
                : Optional.empty();
    }

    /** Returns whether the schema had to be installed or upgraded. */
    public boolean install(Lifetime lifetime, boolean force) {
        return withEndpoint(lifetime, force ? Schema::installByForce : Schema::install);
    }

    public OperatorLocks locks(Lifetime lifetime) {
        return withEndpoint(lifetime, OperatorLocks::new);
    }

    public List<Verdict> checkUp(Lifetime lifetime) {
        try {
            return withEndpoint(lifetime, endpoint -> {
                try {
                    endpoint.connect().close();
                } catch (SQLException e) {
                    throw SqlErrors.explain(e, endpoint);
                }
                return HealthCheck.of(endpoint);
            });
        } catch (PeciaException e) {
            return List.of(Verdict.failed("connection", e));
        }
    }

    /** A record would print the password. */
    @Override
    public String toString() {
        return "Access[" + user + "]";
    }

    /** A missing password is looked for in .pgpass by the driver, then in the keychain, and is then asked for. */
    private <T> T withEndpoint(Lifetime lifetime, Function<Endpoint, T> use) {
        StoreKind.refuse(url, "A workspace needs PostgreSQL, at a postgresql:// URL.");
        String owner = System.getProperty("user.name");
        DatabaseUrl remote = url == null ? null : DatabaseUrl.parse(url, user, password);
        // The address that this home's own `serve` prints needs no password from the home's owner.
        if (url == null
                || remote == null
                || (!remote.hasPassword()
                        && remote.login().equals(owner)
                        && remote.fingerprint().isPresent()
                        && remote.fingerprint().equals(EmbeddedServer.fingerprint(home.server())))) {
            String login = requireNonNullElse(user, owner);
            return use.apply(
                    lifetime.open(() -> EmbeddedServer.join(home.server())).login(login, login.equals(owner)));
        }
        try {
            return use.apply(remote);
        } catch (PeciaException e) {
            if (remote.hasPassword() || !SqlErrors.wantsPassword(e)) {
                throw e;
            }
            return use.apply(DatabaseUrl.parse(
                    url, user, Keychain.find(remote).or(prompt).orElseThrow(() -> e)));
        }
    }
}
