package org.pecia.persistence.writers;

import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.pecia.editing.PeciaException;
import org.pecia.editing.lease.Connectivity;
import org.pecia.editing.lease.HeartbeatReport;
import org.pecia.editing.lease.Presence;
import org.pecia.editing.store.DocumentStore;
import org.pecia.editing.store.LeaseSession;
import org.pecia.editing.store.Notification;
import org.pecia.editing.store.Workspace;
import org.pecia.persistence.WatchedWorkspace;

/** The real database behind a network on which the test decides when news arrives, and which call fails. */
final class SteppedNetwork {
    enum Loss {
        NONE,
        REQUEST,
        REPLY
    }

    final Workspace workspace;
    private final Workspace real;
    private Consumer<Notification> news = notification -> {};
    private LeaseSession.Listener listener = LeaseSession.Listener.NONE;
    private LeaseSession session;
    private UUID viewed;
    private long since = Long.MAX_VALUE;
    private Loss nextCall = Loss.NONE;

    SteppedNetwork(Workspace real) {
        this.real = real;
        Workspace quiet = (Workspace) Proxy.newProxyInstance(
                getClass().getClassLoader(),
                new Class<?>[] {Workspace.class},
                (proxy, method, arguments) -> switch (method.getName()) {
                    case "listen" -> listen(arguments[0]);
                    case "openSession" -> open((UUID) arguments[0], (LeaseSession.Listener) arguments[1]);
                    default ->
                        new WatchedWorkspace.Call(
                                        real, method, arguments == null ? List.of() : Arrays.asList(arguments))
                                .proceed();
                });
        workspace = WatchedWorkspace.around(quiet, this::pass);
    }

    Optional<UUID> session() {
        return Optional.ofNullable(session).map(LeaseSession::id);
    }

    void lose(Loss loss) {
        nextCall = loss;
    }

    /** Ends the session, and with it the leases. */
    void cut() {
        if (session != null) {
            session.close();
            session = null;
            listener.stateChanged(Connectivity.OFFLINE);
        }
    }

    void notify(Notification notification) {
        news.accept(notification);
    }

    /** As on a crowded server. */
    void briefHeartbeat() {
        if (session != null && viewed != null) {
            long tokens = real.store()
                    .presence(viewed)
                    .allHolds()
                    .mapToLong(Presence.Hold::token)
                    .sum();
            listener.heartbeat(new HeartbeatReport.Brief(viewed, tokens));
        }
    }

    void heartbeat() {
        if (session != null && viewed != null) {
            DocumentStore.Look look = real.store().look(viewed, since, null);
            listener.heartbeat(new HeartbeatReport.Full(viewed, look.presence(), since, look.changes()));
            since = look.presence().revision() == 0
                    ? Long.MAX_VALUE
                    : look.presence().revision();
        } else if (session != null) {
            listener.heartbeat(new HeartbeatReport.Full(null, Presence.NOBODY, since, List.of()));
        }
    }

    private Object pass(WatchedWorkspace.Call call) throws Throwable {

        if (call.is("state")) {
            return call.target().equals(session) ? Connectivity.ONLINE : Connectivity.OFFLINE;
        } else if (call.is("store") || call.is("history")) {
            return WatchedWorkspace.store(call, this::pass);
        } else if (call.is("view")) {
            viewed = (UUID) call.arguments().get(0);
            since = Long.MAX_VALUE;
        }
        Loss loss =
                Stream.of("acquire", "write", "release", "savedAs", "readEach").anyMatch(call::is)
                        ? nextCall
                        : Loss.NONE;
        if (loss == Loss.NONE) {
            return call.proceed();
        }
        nextCall = Loss.NONE;
        try {
            if (loss == Loss.REPLY) {
                call.proceed();
            }
        } finally {
            cut();
        }
        throw new PeciaException(PeciaException.Kind.UNREACHABLE, "Cannot reach the database.", null);
    }

    private LeaseSession open(UUID replaces, LeaseSession.Listener given) {
        listener = given;
        session = real.openSession(replaces, LeaseSession.Listener.NONE);
        return session;
    }

    @SuppressWarnings("unchecked") // It is the argument of Workspace.listen.
    private Workspace.Subscription listen(Object consumer) {
        news = (Consumer<Notification>) consumer;
        return new Workspace.Subscription() {
            @Override
            public void follow(UUID document) {
                // The test sends the news of every document.
            }

            @Override
            public void close() {
                news = notification -> {};
            }
        };
    }
}
