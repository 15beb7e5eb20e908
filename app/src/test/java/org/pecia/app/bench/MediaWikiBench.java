package org.pecia.app.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.pecia.persistence.TestCluster;
import org.pecia.persistence.TestDatabase;

/** Saves a section in Debian's MediaWiki and in Pecia, on one PostgreSQL. Skipped unless mediawiki, php-pgsql and pandoc are installed. */
@Timeout(900)
@Tag("more")
class MediaWikiBench {
    private static final Path WIKI = Path.of("/usr/share/mediawiki");

    private final HttpClient http =
            HttpClient.newBuilder().proxy(HttpClient.Builder.NO_PROXY).build();
    private URI api;

    @Test
    void save(@TempDir Path folder) throws Exception {
        assumeTrue(
                Files.isDirectory(WIKI) && Files.isExecutable(Path.of("/usr/bin/pandoc")),
                "MediaWiki or pandoc is not installed");
        try (TestCluster cluster = new TestCluster();
                TestDatabase database = cluster.newDatabase()) {
            Path settings = folder.resolve("LocalSettings.php");
            run(
                    folder,
                    "",
                    "php",
                    WIKI + "/maintenance/install.php",
                    "--confpath",
                    folder.toString(),
                    "--dbtype",
                    "postgres",
                    "--dbserver",
                    "127.0.0.1",
                    "--dbport",
                    "" + database.port(),
                    "--dbname",
                    database.name(),
                    "--dbuser",
                    "owner",
                    "--dbpass",
                    TestDatabase.PASSWORD,
                    "--pass",
                    TestDatabase.PASSWORD,
                    "--scriptpath",
                    "",
                    "Bench",
                    "chief");
            Files.writeString(
                    settings,
                    "\n$wgRateLimits = []; $wgPingback = false; $wgJobRunRate = 0; $wgCacheDirectory = __DIR__;\n",
                    StandardOpenOption.APPEND);
            try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
                api = URI.create("http://127.0.0.1:" + free.getLocalPort() + "/api.php");
            }
            ProcessBuilder php = new ProcessBuilder(
                            "php", "-d", "opcache.enable_cli=1", "-S", api.getAuthority(), "-t", WIKI.toString())
                    .redirectErrorStream(true)
                    .redirectOutput(folder.resolve("log").toFile());
            php.environment().put("MW_CONFIG_FILE", settings.toString());
            Process server = php.start();
            database.closeLater(() -> server.destroyForcibly().waitFor());
            await().until(() -> Files.readString(folder.resolve("log")).contains("started"));
            String section = run(folder, Documents.SECTION, "pandoc", "-f", "gfm", "-t", "mediawiki");
            for (String size : List.of("small", "large")) {
                String text = Documents.SECTION
                        + (size.equals("small") ? Documents.small() : Documents.large())
                                .replaceFirst("(?s)^---.*?---\n", "# Rest\n");
                edit(size, "", run(folder, text, "pandoc", "-f", "gfm", "-t", "mediawiki"));
                Ratio.ofMedians(
                        "save_vs_mediawiki_" + size,
                        0,
                        7,
                        DatabaseBench.saving(database.document(size, text), database.session("writer")),
                        () -> Ratio.millis(() ->
                                edit(size, "&section=1", section.replace("Round 0", "Round " + System.nanoTime()))));
            }
        }
    }

    private void edit(String page, String section, String text) throws IOException, InterruptedException {
        String form = "action=edit&format=json&title=" + page + section + "&text=" + URLEncoder.encode(text, UTF_8)
                + "&token=%2B%5C";
        assertThat(http.send(
                                HttpRequest.newBuilder(api)
                                        .header("Content-Type", "application/x-www-form-urlencoded")
                                        .POST(HttpRequest.BodyPublishers.ofString(form))
                                        .build(),
                                HttpResponse.BodyHandlers.ofString())
                        .body())
                .contains("newrevid");
    }

    private static String run(Path folder, String input, String... command) throws IOException, InterruptedException {
        Process process = new ProcessBuilder(command)
                .redirectInput(Files.writeString(folder.resolve("input"), input).toFile())
                .redirectErrorStream(true)
                .start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertThat(process.waitFor()).as(output).isZero();
        return output;
    }
}
