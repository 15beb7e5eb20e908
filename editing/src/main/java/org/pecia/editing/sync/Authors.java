package org.pecia.editing.sync;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.account.Member;
import org.pecia.editing.document.SectionText;
import org.pecia.editing.history.HistoryStore;
import org.pecia.editing.markdown.MarkdownParser;
import org.pecia.editing.markdown.Piece;
import org.pecia.editing.merge.Chunk;
import org.pecia.editing.merge.Merge;
import org.pecia.editing.store.Workspace;

/** Says who wrote what in a file since its last commit, and what git calls them. Blocks. */
final class Authors {
    /** Stands for the clone's own user, who changed the file itself. */
    static final String LOCAL = "";

    /** A text with the changes of one more author in it. {@code helpers} wrote in the same sections before them. */
    record Stage(String author, Set<String> helpers, String text) {}

    private final Workspace workspace;
    private final MarkdownParser parser;
    private final Git git;
    private final Map<String, Map<String, String>> known = new HashMap<>();

    Authors(Workspace workspace, MarkdownParser parser, Git git) {
        this.workspace = workspace;
        this.parser = parser;
        this.git = git;
    }

    /** The way from the committed text to the file's, an author at a time. The committed text is read only if there are several. */
    List<Stage> stages(UUID document, long since, Supplier<String> committed, String text) {
        List<HistoryStore.Revision> all = revisions(document, null, since);
        List<String> writers = writers(all);
        if (writers.isEmpty() || (writers.size() == 1 && all.stream().noneMatch(Authors::isSynced))) {
            return List.of(new Stage(writers.isEmpty() ? LOCAL : writers.get(0), Set.of(), text));
        }
        Map<String, SectionText> sections = new HashMap<>();
        workspace.store().whole(document).sections().forEach(section -> sections.put(section.text(), section));
        NavigableMap<Integer, Piece> pieces = new TreeMap<>();
        parser.split(text)
                .forEach(piece -> pieces.put(
                        pieces.isEmpty()
                                ? 0
                                : pieces.lastKey()
                                        + pieces.lastEntry().getValue().text().length(),
                        piece));
        Map<Piece, List<String>> byPiece = new HashMap<>();
        String old = committed.get();
        List<Chunk> chunks = Merge.of(old, text, old).chunks();
        List<String> owners = new ArrayList<>();
        Map<String, Set<String>> helpers = new TreeMap<>();
        int offset = 0;
        for (Chunk chunk : chunks) {
            List<String> names = chunk.unchanged()
                    ? List.of()
                    : pieces
                            .subMap(
                                    pieces.floorKey(offset),
                                    true,
                                    offset + Math.max(0, chunk.mine().length() - 1),
                                    true)
                            .values()
                            .stream()
                            .flatMap(piece -> byPiece
                                    .computeIfAbsent(
                                            piece,
                                            any -> Optional.ofNullable(sections.get(piece.text()))
                                                    .map(section -> writers(revisions(document, section.id(), since)))
                                                    .orElse(List.of()))
                                    .stream())
                            .distinct()
                            .toList();
            // A removed section has no text that could name its author.
            String owner = !names.isEmpty() ? names.get(0) : chunk.mine().isEmpty() ? writers.get(0) : LOCAL;
            owners.add(owner);
            if (!chunk.unchanged()) {
                helpers.computeIfAbsent(owner, any -> new TreeSet<>())
                        .addAll(names.stream()
                                .filter(name -> !name.equals(owner))
                                .toList());
            }
            offset += chunk.mine().length();
        }
        return helpers.isEmpty()
                ? List.of(new Stage(LOCAL, Set.of(), text))
                : helpers.entrySet().stream()
                        .map(author -> new Stage(
                                author.getKey(),
                                author.getValue(),
                                IntStream.range(0, chunks.size())
                                        .mapToObj(i -> owners.get(i).compareTo(author.getKey()) <= 0
                                                ? chunks.get(i).mine()
                                                : chunks.get(i).base())
                                        .collect(Collectors.joining())))
                        .toList();
    }

    /** The variables that make a commit this login's. The committer is the clone's user, if git knows one. */
    Map<String, String> identity(String login) {
        return known.computeIfAbsent(login, any -> {
            Map<String, String> variables = new HashMap<>();
            boolean configured = git.ask("config", "user.email").isPresent()
                    && git.ask("config", "user.name").isPresent();
            if (!configured) {
                put(variables, "COMMITTER", contact(workspace.login()));
            }
            if (!configured || !login.equals(LOCAL)) {
                put(variables, "AUTHOR", contact(login.equals(LOCAL) ? workspace.login() : login));
            }
            return variables;
        });
    }

    /** As "Name &lt;address&gt;". Pecia knows no addresses, so it makes one up, which the repository's .mailmap can replace. */
    String contact(String login) {
        String name = workspace.accounts().members().stream()
                .filter(member -> member.login().equals(login))
                .map(Member::name)
                .findAny()
                .orElse(login);
        String contact = name.replaceAll("[<>\\p{Cc}]", " ").strip() + " <" + login.replaceAll("[^\\w.+-]", "_")
                + "@pecia.invalid>";
        return git.feed((contact + "\n").getBytes(UTF_8), "check-mailmap", "--stdin")
                .text()
                .strip();
    }

    private static void put(Map<String, String> variables, String role, String contact) {
        int address = contact.lastIndexOf('<');
        String name = contact.substring(0, address).strip();
        variables.put("GIT_" + role + "_NAME", name.matches(".*[\\p{L}\\p{N}].*") ? name : "Pecia");
        variables.put("GIT_" + role + "_EMAIL", contact.substring(address + 1, contact.length() - 1));
    }

    private List<HistoryStore.Revision> revisions(UUID document, @Nullable UUID section, long since) {
        return workspace.history().revisions(document, section).stream()
                .filter(revision -> revision.number() > since)
                .toList();
    }

    /** The latest first. */
    private static List<String> writers(List<HistoryStore.Revision> revisions) {
        return revisions.stream()
                .filter(revision -> !isSynced(revision))
                .map(HistoryStore.Revision::author)
                .distinct()
                .toList();
    }

    private static boolean isSynced(HistoryStore.Revision revision) {
        return revision.summary() != null && revision.summary().startsWith(Round.SUMMARY);
    }
}
