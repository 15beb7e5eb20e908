package org.pecia.app.cli;

import java.text.Normalizer;
import java.util.List;
import java.util.UUID;
import java.util.stream.Collectors;
import org.pecia.editing.PeciaException;
import org.pecia.editing.document.SectionText;
import org.pecia.editing.history.HistoryStore;

/** An argument REV: a revision's number, or the name of a version. */
record Rev(String given) {
    private static final int NAMES_LISTED = 10;

    boolean isName() {
        return !HistoryStore.Version.isNumber(given);
    }

    /** The document's revision. A number is not checked. */
    long of(Invocation call, UUID document) {
        if (!isName()) {
            try {
                return Long.parseLong(given.strip());
            } catch (NumberFormatException e) {
                throw PeciaException.badInput("There is no revision " + given + ".");
            }
        }
        String name = Normalizer.normalize(given, Normalizer.Form.NFC).replaceAll("^ +| +$", "");
        List<HistoryStore.Version> versions = call.workspace().history().named(document);
        return versions.stream()
                .filter(version -> version.name().equals(name))
                .findAny()
                .orElseThrow(
                        () -> PeciaException.badInput("No version is called \"" + given + "\". " + known(versions)))
                .revision();
    }

    /** A section's own revision: the number, or the revision that the section had in the version. */
    long ofSection(Invocation call, UUID document, UUID section) {
        long revision = of(call, document);
        return !isName()
                ? revision
                : call.store()
                        .read(section, revision)
                        .map(SectionText::revision)
                        .orElseThrow(() ->
                                PeciaException.badInput("The section did not exist in the version \"" + given + "\"."));
    }

    private static String known(List<HistoryStore.Version> versions) {
        return versions.isEmpty()
                ? "This document has no named versions, so give a revision's number."
                : "Give a revision's number, or one of "
                        + versions.stream()
                                .limit(NAMES_LISTED)
                                .map(version -> "\"" + version.name() + "\"")
                                .collect(Collectors.joining(", "))
                        + (versions.size() > NAMES_LISTED ? " or the others that `pecia versions` lists." : ".");
    }
}
