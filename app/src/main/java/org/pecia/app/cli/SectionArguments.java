package org.pecia.app.cli;

import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pecia.editing.PeciaException;
import org.pecia.editing.document.Outline;
import org.pecia.editing.document.SectionText;
import org.pecia.editing.markdown.Heading;
import picocli.CommandLine.Parameters;

/** The arguments DOC and SECTION. */
final class SectionArguments {
    @Parameters(index = "0", paramLabel = "DOC")
    String document = "";

    @Parameters(index = "1", paramLabel = "SECTION", description = "An id, an outline number or a unique title.")
    String section = "";

    record Found(UUID document, Outline outline, Outline.Entry entry) {}

    Found find(Invocation call) {
        UUID id = call.document(document).id();
        Outline outline = call.store().outline(id);
        return new Found(id, outline, outline.find(section));
    }

    /**
     * Finds the section for a text that was read at a revision. Its number or title may have passed to another section
     * since, and both may be at that revision, so the one that the text is more like is meant.
     */
    Found findAsRead(Invocation call, Rev base, String text) {
        UUID id = call.document(document).id();
        long revision = base.of(call, id);
        Outline outline = call.store().outline(id);
        List<Outline.Entry> now = outline.named(section);
        boolean byId = now.size() == 1 && now.get(0).id().toString().equalsIgnoreCase(section);
        List<Outline.Entry> then = byId || revision < 1 || revision >= outline.revision()
                ? List.of()
                : call.store().outlineAt(id, revision).named(section);
        Outline.Entry earlier =
                then.size() == 1 ? outline.entry(then.get(0).id()).orElse(null) : null;
        if (then.size() != 1 || (now.size() == 1 && now.get(0).equals(earlier))) {
            return new Found(id, outline, outline.find(section));
        }
        String title = call.parser().headings(text, true).stream()
                .map(Heading::title)
                .findFirst()
                .orElse("");
        List<SectionText> read = Stream.concat(then.stream(), now.stream())
                .map(Outline.Entry::id)
                .distinct()
                .flatMap(candidate -> call.store().read(candidate, revision).stream())
                .filter(version -> base.isName() || version.revision() == revision)
                .toList();
        Set<String> lines = text.lines().filter(line -> !line.isBlank()).collect(Collectors.toSet());
        ToLongFunction<SectionText> likeness =
                version -> version.text().lines().filter(lines::contains).count()
                        + (version.title().equals(title) ? 1 : 0);
        long best = read.stream().mapToLong(likeness).max().orElse(0);
        List<SectionText> meant = read.stream()
                .filter(version -> likeness.applyAsLong(version) == best)
                .toList();
        if (meant.size() != 1 || outline.entry(meant.get(0).id()).isEmpty()) {
            throw new PeciaException(
                    PeciaException.Kind.CONFLICT,
                    "At revision " + revision + ", " + section + " was \""
                            + then.get(0).title() + "\", which "
                            + (earlier == null ? "has been removed" : "is now " + Phrases.section(earlier))
                            + ". Nothing was written. Name the section that you mean by its id.",
                    null);
        }
        Outline.Entry entry = outline.entry(meant.get(0).id()).orElseThrow();
        if (!now.contains(entry)) {
            call.console().tell(section + " is now " + Phrases.section(entry) + ".");
        }
        return new Found(id, outline, entry);
    }
}
