package org.pecia.persistence.faults;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.stream.Collectors;
import org.pecia.locking.testing.PostgresCommand;
import org.pecia.locking.testing.PostgresServer;
import org.pecia.persistence.TestCertificate;

/** etcd, Patroni and PostgreSQL on loopback, from the files in {@code cluster}. Only names, addresses, folders and passwords are replaced. */
final class PatroniNode {
    private static final Path SHIPPED = Path.of("../cluster").toAbsolutePath();

    final String name;
    final String address = freeAddress();
    private final String api = freeAddress();
    private final String etcdClients = freeAddress();
    private final String etcdPeers = freeAddress();
    private final Path folder;
    private final List<Process> processes = new ArrayList<>();
    private final Map<String, String> environment = new HashMap<>();

    PatroniNode(String name, Path parent) throws Exception {
        this.name = name;
        folder = Files.createDirectories(parent.resolve(name));
        TestCertificate.write(folder, "localhost");
    }

    void join(List<PatroniNode> all) throws IOException {
        for (String file : List.of("etcd.env", "patroni.env")) {
            Properties shipped = new Properties();
            try (Reader reader = Files.newBufferedReader(SHIPPED.resolve(file))) {
                shipped.load(reader);
            }
            shipped.stringPropertyNames().forEach(key -> environment.put(key, shipped.getProperty(key)));
        }
        replace(name, "ETCD_NAME", "PATRONI_NAME");
        replace(folder.resolve("etcd").toString(), "ETCD_DATA_DIR");
        replace("http://" + etcdClients, "ETCD_LISTEN_CLIENT_URLS", "ETCD_ADVERTISE_CLIENT_URLS");
        replace("http://" + etcdPeers, "ETCD_LISTEN_PEER_URLS", "ETCD_INITIAL_ADVERTISE_PEER_URLS");
        replace(
                all.stream()
                        .map(node -> node.name + "=http://" + node.etcdPeers)
                        .collect(Collectors.joining(",")),
                "ETCD_INITIAL_CLUSTER");
        replace(all.stream().map(node -> node.etcdClients).collect(Collectors.joining(",")), "PATRONI_ETCD3_HOSTS");
        replace(api, "PATRONI_RESTAPI_LISTEN", "PATRONI_RESTAPI_CONNECT_ADDRESS");
        replace(address, "PATRONI_POSTGRESQL_LISTEN", "PATRONI_POSTGRESQL_CONNECT_ADDRESS");
        replace(folder.resolve("data").toString(), "PATRONI_POSTGRESQL_DATA_DIR");
        replace(folder.resolve("pgpass").toString(), "PATRONI_POSTGRESQL_PGPASS");
        replace(
                PostgresServer.PASSWORD,
                "PATRONI_RESTAPI_PASSWORD",
                "PATRONI_SUPERUSER_PASSWORD",
                "PATRONI_REPLICATION_PASSWORD");
    }

    private void replace(String value, String... keys) {
        for (String key : keys) {
            assertThat(environment.put(key, value)).as(key).isNotNull();
        }
    }

    void start() throws IOException {
        for (List<String> command : List.of(
                List.of("etcd"),
                List.of("patroni", SHIPPED.resolve("patroni.yml").toString()))) {
            processes.add(process(command)
                    .redirectOutput(ProcessBuilder.Redirect.appendTo(
                            folder.resolve(command.get(0) + ".log").toFile()))
                    .start());
        }
    }

    /** Runs patronictl here, and returns what it printed. */
    String control(String... arguments) throws IOException {
        List<String> command = new ArrayList<>(
                List.of("patronictl", "-c", SHIPPED.resolve("patroni.yml").toString()));
        command.addAll(List.of(arguments));
        return new String(process(command).start().getInputStream().readAllBytes(), UTF_8);
    }

    /** As a power cut would. Patroni starts PostgreSQL apart from itself, so that is found by its pid file. */
    void kill() throws IOException {
        List<ProcessHandle> doomed = new ArrayList<>();
        processes.forEach(process -> doomed.add(process.toHandle()));
        Path pidFile = folder.resolve("data/postmaster.pid");
        if (!processes.isEmpty() && Files.exists(pidFile)) {
            ProcessHandle.of(Long.parseLong(Files.readAllLines(pidFile).get(0))).ifPresent(doomed::add);
        }
        doomed.addAll(doomed.stream().flatMap(ProcessHandle::descendants).toList());
        doomed.forEach(ProcessHandle::destroyForcibly);
        processes.forEach(process -> process.onExit().join());
        processes.clear();
    }

    String log() throws IOException {
        List<String> lines = Files.readAllLines(folder.resolve("patroni.log"));
        return name + ":\n" + String.join("\n", lines.subList(Math.max(0, lines.size() - 25), lines.size()));
    }

    private ProcessBuilder process(List<String> arguments) throws IOException {
        List<String> command = PostgresCommand.notAsRoot();
        command.addAll(arguments);
        ProcessBuilder builder =
                new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true);
        builder.environment().keySet().removeIf(key -> key.matches("(?i)PG.*|PATRONI.*|ETCD.*|.*_proxy"));
        builder.environment().putAll(environment);
        builder.environment().put("HOME", folder.toString());
        return builder;
    }

    private static String freeAddress() throws IOException {
        return "127.0.0.1:" + PostgresServer.freePort();
    }
}
