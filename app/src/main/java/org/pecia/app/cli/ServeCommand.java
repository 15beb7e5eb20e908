package org.pecia.app.cli;

import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.file.Path;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.PeciaException;
import org.pecia.persistence.HostName;
import org.pecia.persistence.embedded.EmbeddedServer;
import org.pecia.persistence.embedded.ServerPrograms;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "serve", description = "Share this computer's workspace with a team, over TLS, until stopped.")
final class ServeCommand extends Subcommand {
    private static final int WATCH_SECONDS = 2;

    @Option(
            names = "--listen",
            paramLabel = "ADDRESS",
            description = "Default: 127.0.0.1, this computer only. 0.0.0.0 is every network.")
    String listen = "127.0.0.1";

    @Option(names = "--port", paramLabel = "N", description = "Default: 5487. 0 is any free one.")
    int port = 5487;

    @Option(
            names = "--postgres",
            paramLabel = "DIR",
            description = "The bin folder of the PostgreSQL to serve with. Default: the bundled one, or the system's if"
                    + " only that has an OpenSSL that is still supported.")
    @Nullable
    Path postgres;

    private record Result(String status, String url, String fingerprint, String openssl, boolean opensslSupported) {}

    @Override
    int run(Invocation call) throws InterruptedException {
        if (call.access().url() != null) {
            throw PeciaException.badInput("`serve` shares the embedded server, so it takes no --db or PECIA_DB.");
        } else if (port < 0 || port > 0xFFFF) {
            throw PeciaException.badInput("--port must be from 0 to 65535.");
        }
        InetAddress address = address();
        CountDownLatch stopped = new CountDownLatch(1);
        call.lifetime().onSignal(stopped::countDown);
        EmbeddedServer server = call.lifetime()
                .open(() -> EmbeddedServer.joinToShare(call.access().home().server(), postgres, call.environment()));
        server.login(System.getProperty("user.name"), true);
        EmbeddedServer.Shared shared = server.share(address, port, postgres, call.environment());
        String fingerprint = shared.fingerprint();
        ServerPrograms programs = shared.programs();
        tellAbout(programs, call);
        String host = address.isAnyLocalAddress()
                ? HostName.find()
                : listen.contains(":") && !listen.startsWith("[") ? "[" + listen + "]" : listen;
        String url = "postgresql://" + host + ":" + server.port() + "/pecia?fingerprint=" + fingerprint;
        call.console()
                .tell(
                        "Colleagues paste the address below into Workspace > Connect. Give each a login with `pecia user add`."
                                + (address.isLoopbackAddress()
                                        ? " It works on this computer only; for a team, add --listen 0.0.0.0."
                                        : ""));
        call.result(new Result("ready", url, fingerprint, programs.openSsl(), programs.supported()), "ready " + url);
        while (!stopped.await(WATCH_SECONDS, TimeUnit.SECONDS)) {
            try {
                server.revive();
            } catch (PeciaException e) {
                call.console().tell(e.getMessage());
            }
        }
        return ExitCode.DONE;
    }

    private static void tellAbout(ServerPrograms programs, Invocation call) {
        if (!programs.supported()) {
            call.console().tell("Warning: " + programs.describe());
            programs.passedOver().forEach(call.console()::tell);
            call.console().tell(programs.remedy());
        } else if (!programs.bundled()) {
            call.console().tell(programs.describe());
        }
    }

    @SuppressWarnings("AddressSelection") // It listens on one address, and the first is what the user's system prefers.
    private InetAddress address() {
        try {
            return InetAddress.getByName(listen.equals("*") ? "::" : listen);
        } catch (UnknownHostException e) {
            throw PeciaException.badInput(
                    "\"" + listen + "\" is no address of this computer. Give --listen one, or 0.0.0.0 for all.");
        }
    }
}
