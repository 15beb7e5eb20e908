package org.pecia.persistence.faults;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pecia.editing.document.Outline;
import org.pecia.editing.draft.DraftFolder;
import org.pecia.editing.files.Digests;
import org.pecia.editing.lease.Holder;
import org.pecia.editing.lease.Presence;
import org.pecia.persistence.Endpoint;
import org.pecia.persistence.Sql;

/** Reads the clients' journals, their drafts and the database's history, and says which promises were broken. */
record Checker(Endpoint owner, Path folder) {
    private static final Pattern WORD = Pattern.compile("e\\d+l\\d+r\\d+w\\d+x");

    /** Triggers that write down, in one order, each grant, each end of a lease and each revision. They decide nothing. */
    static final String AUDIT = """
            CREATE TABLE public.audit (n bigserial, kind text, section uuid, session uuid, token bigint, save uuid);
            GRANT ALL ON public.audit, public.audit_n_seq TO PUBLIC;
            CREATE FUNCTION public.audit() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN
                IF TG_TABLE_NAME = 'revision' THEN
                    INSERT INTO public.audit (kind, save) VALUES ('save', NEW.save_id);
                ELSIF TG_OP = 'DELETE' AND (SELECT removed FROM pecia.section WHERE id = OLD.section_id) THEN
                    INSERT INTO public.audit (kind, section, session) VALUES ('removed', OLD.section_id, OLD.session_id);
                ELSIF TG_OP = 'DELETE' THEN
                    INSERT INTO public.audit (kind, section, session) VALUES ('end', OLD.section_id, OLD.session_id);
                ELSE
                    INSERT INTO public.audit (kind, section, session, token) VALUES ('grant', NEW.section_id, NEW.session_id, NEW.token);
                END IF;
                RETURN NULL;
            END $$;
            CREATE TRIGGER audit AFTER INSERT OR UPDATE OR DELETE ON pecia.lease FOR EACH ROW EXECUTE FUNCTION public.audit();
            CREATE TRIGGER audit AFTER INSERT ON pecia.revision FOR EACH ROW EXECUTE FUNCTION public.audit()""";

    /** The first column of each row. */
    List<String> query(String sql, Object... parameters) throws SQLException {
        try (Connection connection = owner.connect()) {
            return Sql.of(sql, parameters).list(row -> row.getString(1)).on(connection);
        }
    }

    static String digest(String text) {
        return Digests.sha256(text.getBytes(UTF_8));
    }

    static String view(Outline outline, Presence presence) {
        return digest(outline.entries().stream()
                .map(entry -> entry.id()
                        + entry.number()
                        + entry.title()
                        + entry.section().revision()
                        + presence.holder(entry.id()).map(Holder::login))
                .collect(Collectors.joining()));
    }

    /** The journals' lines by their kind. A line that a kill cut short lacks its full stop. */
    Map<String, List<String[]>> journals() throws IOException {
        Map<String, List<String[]>> lines = new HashMap<>();
        try (Stream<Path> files =
                Files.find(folder, 2, (file, attributes) -> file.toString().endsWith(".journal"))) {
            for (Path file : files.toList()) {
                Files.readAllLines(file).stream()
                        .filter(line -> line.endsWith(" ."))
                        .map(line -> line.substring(0, line.length() - 2).split(" ", -1))
                        .forEach(fields -> lines.computeIfAbsent(fields[0], kind -> new ArrayList<>())
                                .add(fields));
            }
        }
        return lines;
    }

    List<String> violations() throws IOException, SQLException {
        Map<String, List<String[]>> journals = journals();
        List<String> found = new ArrayList<>();
        journals.getOrDefault("fault", List.of()).forEach(line -> found.add(String.join(" ", line)));
        acknowledged(journals, found);
        order(journals.get("try"), found);
        typed(journals.get("kept"), found);
        return found;
    }

    private void acknowledged(Map<String, List<String[]>> journals, List<String> found) throws SQLException {
        Map<String, List<String>> stored = query("""
                        SELECT r.save_id || ' ' || encode(sha256(convert_to(string_agg(v.body, '' ORDER BY s.n), 'UTF8')), 'hex')
                        FROM pecia.revision r, unnest(r.sections) WITH ORDINALITY s (id, n), pecia.version_of(s.id, r.number) v
                        WHERE r.save_id IS NOT NULL GROUP BY r.document_id, r.number""").stream()
                .collect(Collectors.groupingBy(
                        row -> row.substring(0, 36),
                        Collectors.mapping(row -> row.substring(37), Collectors.toList())));
        journals.get("ack").stream()
                .filter(ack -> !List.of(ack[2]).equals(stored.get(ack[1])))
                .forEach(ack -> found.add("acknowledged, and not there once: " + ack[1]));
        journals.getOrDefault("found", List.of()).stream()
                .filter(ack -> !stored.containsKey(ack[1]))
                .forEach(ack -> found.add("confirmed, and not there: " + ack[1]));
    }

    /** Replays the audit against what each accepted save said of its token and its base. */
    private void order(List<String[]> tries, List<String> found) throws SQLException {
        // A save that was planned again has several lines, and only the last can have been accepted.
        Map<String, String[]> sent =
                tries.stream().collect(Collectors.toMap(line -> line[1], line -> line, (first, last) -> last));
        Map<String, Long> numbers =
                query("SELECT save_id || ' ' || number FROM pecia.revision WHERE save_id IS NOT NULL").stream()
                        .collect(Collectors.toMap(row -> row.substring(0, 36), row -> Long.valueOf(row.substring(37))));
        Map<String, TreeSet<Long>> written = new HashMap<>();
        query("SELECT section_id || ' ' || since FROM pecia.section_text")
                .forEach(row -> written.computeIfAbsent(row.substring(0, 36), id -> new TreeSet<>())
                        .add(Long.valueOf(row.substring(37))));
        Map<String, String> holders = new HashMap<>();
        Map<String, String> tokens = new HashMap<>();
        for (String row :
                query("SELECT concat_ws(' ', kind, section, session, token, save) FROM public.audit ORDER BY n")) {
            String[] event = row.split(" ", -1);
            if (event[0].equals("grant")) {
                if (!holders.getOrDefault(event[1], event[2]).equals(event[2])) {
                    found.add("two holders: " + row);
                }
                holders.put(event[1], event[2]);
                tokens.put(event[1], event[3]);
            } else if (event[0].equals("end")) {
                if (holders.remove(event[1], event[2])) {
                    tokens.remove(event[1]);
                }
            } else if (event[0].equals("removed")) {
                // The save that removes a section is written down after this, and is judged by the token that it had.
                holders.remove(event[1], event[2]);
            } else if (event.length > 1) {
                String[] save = sent.get(event[1]);
                String[] base = save[3].split(",", -1);
                if (!save[2].equals(tokens.get(base[base.length - 1].substring(0, 36)))) {
                    found.add("stale token: " + event[1]);
                }
                if (Arrays.stream(base)
                        .anyMatch(
                                section -> written.get(section.substring(0, 36)).lower(numbers.get(event[1]))
                                        != Long.parseLong(section.substring(37)))) {
                    found.add("stale base: " + event[1]);
                }
            }
        }
    }

    private void typed(List<String[]> kept, List<String> found) throws IOException, SQLException {
        Set<String> words = new HashSet<>(
                query("SELECT DISTINCT ltrim(line, '# ') FROM pecia.section_text, string_to_table(body, E'\\n') line"));
        List.copyOf(words).forEach(line -> WORD.matcher(line).results().forEach(word -> words.add(word.group())));
        try (Stream<Path> homes = Files.list(folder)) {
            for (Path home : homes.toList()) {
                DraftFolder.Contents drafts = new DraftFolder(home.resolve("drafts")).read();
                drafts.unreadable().forEach(file -> found.add("torn draft: " + file));
                drafts.abandoned()
                        .forEach(
                                draft -> WORD.matcher(draft.text()).results().forEach(word -> words.add(word.group())));
            }
        }
        kept.stream()
                .flatMap(line -> Arrays.stream(line).skip(1))
                .filter(word -> !words.contains(word))
                .forEach(word -> found.add("lost word: " + word));
    }
}
