package org.pecia.editing.sync;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.pecia.editing.PeciaException;
import org.pecia.editing.document.DocumentInfo;
import org.pecia.editing.document.Passage;
import org.pecia.editing.markdown.Piece;
import org.pecia.editing.save.DocumentMerge;
import org.pecia.editing.store.FileConflict;
import org.pecia.editing.text.TextFile;

/**
 * Merges one document and its file. The file is written first, and then the sections are saved one by one. After each of the
 * two steps, the base is what the other side is known to contain, so a held section or a kill loses nothing. Blocks.
 */
record TextSync(Round round, DocumentInfo document, String file) {
    void run() {
        TextFile content = round.files.text(file, document);
        Passage stored = round.workspace.store().whole(document.id());
        Agreement agreed = round.memory
                .agreement(document.id())
                .map(old -> old.at(file))
                .orElseGet(() -> first(content.text(), stored));
        if (content.text().isEmpty() && !agreed.text().isEmpty() && round.files.isFresh(file)) {
            round.waitForFile(document.name(), file);
            return;
        }
        boolean reported = !agreed.disputes().isEmpty();
        agreed = agreed.settled(reported ? round.dispute(document.id(), agreed.conflicts()) : Set.of());
        List<DocumentMerge.Region> regions =
                merge(agreed.base(content.text(), stored.text()), agreed, content.text(), stored);
        List<FileConflict> conflicts = regions.stream()
                .filter(region -> region.merged() == null)
                .map(this::conflictOf)
                .toList();
        if (reported || !conflicts.isEmpty()) {
            // Another clone's sync may have met the same conflict, and somebody may have settled it since.
            Set<UUID> settled = round.dispute(document.id(), conflicts);
            regions = regions.stream()
                    .map(region -> region.merged() == null
                                    && settled.contains(conflictOf(region).id())
                            ? documentWins(region)
                            : region)
                    .toList();
        }
        carry(regions, agreed, content);
    }

    /** Without an agreement, the base is what an import or export left, or else those sections of the file that Pecia has had. */
    private Agreement first(String text, Passage stored) {
        Long origin = round.memory.origins().get(document.id());
        if (stored.hasText(text)) {
            return new Agreement(file, text, document.revision(), requireNonNullElse(origin, 0L));
        } else if (origin != null && origin <= document.revision()) {
            return new Agreement(file, round.workspace.store().text(document.id(), origin), origin, origin);
        }
        Set<String> known = versionsAfter(0);
        return new Agreement(
                file,
                round.parser.split(text).stream()
                        .map(Piece::text)
                        .filter(piece -> known.contains(piece.stripTrailing()))
                        .collect(Collectors.joining()),
                0,
                0);
    }

    private List<DocumentMerge.Region> merge(String base, Agreement agreed, String text, Passage stored) {
        if (ConflictMarkers.areNew(base, text) && ConflictMarkers.areNew(stored.text(), text)) {
            throw PeciaException.badInput("It holds git's conflict markers. Take them out.");
        }
        List<DocumentMerge.Region> regions = new DocumentMerge(round.parser).regions(base, text, stored);
        if (regions.stream().allMatch(region -> region.merged() != null)) {
            return regions;
        }
        // Words that the document has had since came from it, by way of another clone.
        Set<String> known = versionsAfter(agreed.revision());
        round.parser.split(base).forEach(piece -> known.add(piece.text().stripTrailing()));
        return regions.stream()
                .map(region -> region.merged() == null && cameFromPecia(region, known) ? documentWins(region) : region)
                .toList();
    }

    private boolean cameFromPecia(DocumentMerge.Region region, Set<String> known) {
        List<Piece> pieces = round.parser.split(region.file());
        return !region.file().isBlank()
                && pieces.size() >= round.parser.split(region.base()).size()
                && pieces.stream().allMatch(piece -> known.contains(piece.text().stripTrailing()));
    }

    private Set<String> versionsAfter(long revision) {
        return round.workspace.history().versions(document.id(), Long.MAX_VALUE).stream()
                .filter(version -> version.revision() > revision)
                .map(version -> version.text().stripTrailing())
                .collect(Collectors.toCollection(HashSet::new));
    }

    private void carry(List<DocumentMerge.Region> regions, Agreement agreed, TextFile content) {
        UUID id = document.id();
        String merged = join(regions, region -> requireNonNullElse(region.merged(), region.file()));
        Agreement now = agreement(agreed, regions, TextSync::textOf);
        boolean pulls = regions.stream()
                .anyMatch(region -> region.merged() != null && !region.merged().equals(textOf(region)));
        String summary = Round.SUMMARY + file + (pulls ? round.author.apply(file) : "");
        if (!merged.equals(content.text())) {
            round.agree(
                    id,
                    agreed.with(join(regions, DocumentMerge.Region::base), agreed.revision(), List.of())
                            .before(new Agreement.Step(now.text(), true)));
            if (!round.dry
                    && !round.files.write(file, SyncedFiles.encode(content, merged, file, round.report.notes()::add))) {
                round.agree(
                        id,
                        agreed.with(
                                join(regions, DocumentMerge.Region::base),
                                agreed.revision(),
                                disputes(regions, DocumentMerge.Region::base)));
                round.waitForFile(document.name(), file);
                return;
            }
            round.report.pushed().add(item("changed"));
        }
        if (pulls) {
            round.agree(
                    id,
                    now.before(new Agreement.Step(
                            agreement(agreed, regions, region -> requireNonNull(region.merged()))
                                    .text(),
                            false)));
            SectionWriter writer = new SectionWriter(round, document, file, summary);
            Map<DocumentMerge.Region, String> saved = new HashMap<>();
            for (DocumentMerge.Region region : regions) {
                if (region.merged() != null) {
                    saved.put(region, writer.write(region.sections(), region.merged(), region.equals(regions.get(0))));
                }
            }
            Agreement after = agreement(agreed, regions, saved::get);
            if (!after.text().equals(now.text())) {
                round.report.pulled().add(item("changed"));
            }
            now = after;
        }
        round.agree(id, now);
        regions.stream()
                .filter(region -> region.merged() == null)
                .forEach(region -> round.report
                        .conflicts()
                        .add(item("Both sides changed "
                                + (region.sections().get(0).level() == 0
                                        ? "its start."
                                        : "\"" + region.sections().get(0).title() + "\"."))));
    }

    /** With the old base where there is a conflict, and this text elsewhere. */
    private Agreement agreement(
            Agreement old, List<DocumentMerge.Region> regions, Function<DocumentMerge.Region, String> clean) {
        return old.with(
                join(regions, region -> region.merged() == null ? region.base() : clean.apply(region)),
                document.revision(),
                disputes(regions, clean));
    }

    private List<Agreement.Dispute> disputes(
            List<DocumentMerge.Region> regions, Function<DocumentMerge.Region, String> clean) {
        List<Agreement.Dispute> disputes = new ArrayList<>();
        int offset = 0;
        for (DocumentMerge.Region region : regions) {
            if (region.merged() == null) {
                disputes.add(new Agreement.Dispute(offset, conflictOf(region)));
            }
            offset += (region.merged() == null ? region.base() : clean.apply(region)).length();
        }
        return disputes;
    }

    private FileConflict conflictOf(DocumentMerge.Region region) {
        return new FileConflict(
                document.id(),
                FileConflict.Kind.TEXT,
                file,
                new Passage(region.sections()).ids(),
                region.base(),
                region.file());
    }

    private static DocumentMerge.Region documentWins(DocumentMerge.Region region) {
        return new DocumentMerge.Region(region.sections(), region.file(), region.file(), textOf(region));
    }

    private static String textOf(DocumentMerge.Region region) {
        return new Passage(region.sections()).text();
    }

    private static String join(List<DocumentMerge.Region> regions, Function<DocumentMerge.Region, String> text) {
        return regions.stream().map(text).collect(Collectors.joining());
    }

    private SyncReport.Item item(String detail) {
        return new SyncReport.Item(document.name(), file, detail);
    }
}
