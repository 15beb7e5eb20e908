package org.pecia.app;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.nio.file.Path;
import java.util.Map;
import org.pecia.app.cli.Cli;
import org.pecia.persistence.TestDatabase;

/** One finished command. */
@SuppressWarnings("ArrayRecordComponent") // Runs are never compared.
public record Run(int exit, byte[] bytes, String err) {
    /** Runs a command in this JVM, as a login of the test database. */
    public static Run of(TestDatabase database, String login, String input, String... arguments) {
        return of(environment(database, login), input, arguments);
    }

    public static Run of(Map<String, String> environment, String input, String... arguments) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        int exit = Cli.run(
                arguments,
                environment,
                new Console(new ByteArrayInputStream(input.getBytes(UTF_8)), out, err),
                new Lifetime());
        return new Run(exit, out.toByteArray(), err.toString(UTF_8));
    }

    public static Map<String, String> environment(TestDatabase database, String login) {
        return Map.of(
                "PECIA_DB",
                database.url(),
                "PECIA_USER",
                login,
                "PECIA_PASSWORD",
                TestDatabase.PASSWORD,
                "PECIA_HOME",
                Path.of("target", "home").toAbsolutePath().toString());
    }

    public String out() {
        assertThat(exit).as(err).isZero();
        return new String(bytes, UTF_8);
    }

    public JsonElement json() {
        return JsonParser.parseString(out());
    }

    /** It failed with this code and one line on stderr that holds these words. */
    public void failed(int code, String... words) {
        assertThat(exit).as(err).isEqualTo(code);
        assertThat(err).hasLineCount(1).contains(words);
    }
}
