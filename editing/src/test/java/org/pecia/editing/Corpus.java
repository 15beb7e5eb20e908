package org.pecia.editing;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The real documents and merges that lie beside the checkout. Without them, a test that asks is skipped. */
public final class Corpus {
    private Corpus() {}

    public static Path file(String name) {
        Path corpus = Path.of(System.getProperty("pecia.corpus"));
        assumeTrue(Files.isDirectory(corpus), "the corpus is not beside this checkout");
        return corpus.resolve(name);
    }

    public static List<Path> documents() throws IOException {
        try (Stream<Path> files = Files.list(file("docs"))) {
            return files.filter(file -> file.toString().endsWith(".md") && Files.exists(outlineFile(file)))
                    .sorted()
                    .toList();
        }
    }

    public static JsonArray outlineOf(Path document) throws IOException {
        return JsonParser.parseString(Files.readString(outlineFile(document))).getAsJsonArray();
    }

    public static List<JsonObject> examples() throws IOException {
        return JsonParser.parseString(Files.readString(file("commonmark.json"))).getAsJsonArray().asList().stream()
                .map(JsonElement::getAsJsonObject)
                .toList();
    }

    /** The headings of an outline in JSON, as "level line title". A title does not show the anchor that its heading names. */
    public static List<String> headings(JsonArray outline) {
        return outline.asList().stream()
                .map(JsonElement::getAsJsonObject)
                .filter(entry -> entry.get("level").getAsInt() > 0)
                .map(entry -> entry.get("level") + " " + entry.get("line") + " "
                        + entry.get("title").getAsString().replaceFirst(" \\{#[^\\s{}]+}$", ""))
                .toList();
    }

    private static Path outlineFile(Path document) {
        return document.resolveSibling(document.getFileName().toString().replace(".md", ".outline.json"));
    }
}
