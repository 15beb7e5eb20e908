package org.pecia.locking.testing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A real Redis on loopback, which saves only when it is told to. {@code -Dpecia.redis} names or requires the program. */
public final class RedisServer implements AutoCloseable {
    private final ServerProgram program = ServerProgram.find("redis-server", "pecia.redis", path -> true);
    private final Path folder = Files.createTempDirectory("pecia-redis");
    private final int port = PostgresServer.freePort();
    private final List<String> arguments = new ArrayList<>(
            List.of("--bind", "127.0.0.1", "--port", String.valueOf(port), "--dir", folder.toString(), "--save", ""));
    private Process process;

    public RedisServer(String... settings) throws IOException {
        arguments.addAll(List.of(settings));
        start();
    }

    public int port() {
        return port;
    }

    public void crash() {
        process.destroyForcibly().onExit().join();
    }

    public void start() throws IOException {
        process = program.start(arguments, folder.resolve("log"), "Ready to accept connections");
    }

    @Override
    public void close() throws IOException {
        crash();
        Folders.delete(folder);
    }
}
