package org.pecia.editing.save;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.document.Passage;
import org.pecia.editing.document.SectionText;
import org.pecia.editing.markdown.MarkdownParser;
import org.pecia.editing.markdown.Piece;
import org.pecia.editing.merge.Chunk;
import org.pecia.editing.merge.Merge;
import org.pecia.editing.store.SavePlan;
import org.pecia.editing.text.Lines;

/** Merges whole documents three ways: by lines and words, and where those conflict, section by section. Blocks. */
public record DocumentMerge(MarkdownParser parser) {
    /**
     * Some sections of a stored document, and what stands for them in the base and in a file.
     *
     * @param merged null if they conflict
     */
    public record Region(
            List<SectionText> sections,
            String base,
            String file,
            @Nullable String merged) {}

    public Merge whole(String base, String mine, String theirs) {
        Merge merge = Merge.of(base, mine, theirs);
        return merge.isClean()
                ? merge
                : bySections(base, mine, theirs)
                        .map(text -> Merge.of(theirs, text, theirs))
                        .orElse(merge);
    }

    /** The document in regions, so that a conflict holds up only its own sections. Clean regions in a row are one. */
    public List<Region> regions(String base, String file, Passage document) {
        Merge merge = whole(base, file, document.text());
        if (merge.isClean()) {
            return List.of(new Region(document.sections(), base, file, merge.text()));
        }
        List<Region> regions = new ArrayList<>();
        List<Region> clean = new ArrayList<>();
        for (Region region : cut(merge, document.sections())) {
            if (region.merged() != null) {
                clean.add(region);
            } else {
                join(clean, regions);
                regions.add(region);
            }
        }
        join(clean, regions);
        return regions;
    }

    /** Cuts wherever a section of the document starts between two chunks, or inside an unchanged one. */
    private List<Region> cut(Merge merge, List<SectionText> sections) {
        List<Region> regions = new ArrayList<>();
        List<Chunk> open = new ArrayList<>();
        int first = 0;
        int next = 0;
        int room = 0;
        for (Chunk whole : merge.chunks()) {
            for (Chunk chunk : whole.unchanged()
                    ? Lines.split(whole.base()).stream()
                            .map(line -> new Chunk(line, line, line, line, line))
                            .toList()
                    : List.of(whole)) {
                if (room == 0 && next > first && !chunk.theirs().isEmpty()) {
                    regions.add(region(open, sections.subList(first, next)));
                    open.clear();
                    first = next;
                }
                open.add(chunk);
                room -= chunk.theirs().length();
                while (room < 0) {
                    room += sections.get(next++).text().length();
                }
            }
        }
        regions.add(region(open, sections.subList(first, sections.size())));
        return regions;
    }

    private Region region(List<Chunk> chunks, List<SectionText> sections) {
        Chunk all = Chunk.join(chunks);
        return new Region(
                sections,
                all.base(),
                all.mine(),
                chunks.stream().noneMatch(Chunk::conflicts)
                        ? all.ifMine()
                        : bySections(all.base(), all.mine(), all.theirs()).orElse(null));
    }

    private static void join(List<Region> clean, List<Region> regions) {
        if (!clean.isEmpty()) {
            regions.add(new Region(
                    clean.stream().flatMap(region -> region.sections().stream()).toList(),
                    clean.stream().map(Region::base).collect(Collectors.joining()),
                    clean.stream().map(Region::file).collect(Collectors.joining()),
                    clean.stream().map(Region::merged).collect(Collectors.joining())));
            clean.clear();
        }
    }

    /** This merges a section that one side moved and the other changed, and a new section right below changed words. */
    private Optional<String> bySections(String base, String mine, String theirs) {
        List<SectionText> former = parser.split(base).stream()
                .map(piece -> new SectionText(UUID.randomUUID(), 0, piece.level(), piece.title(), piece.text(), ""))
                .toList();
        Side my = new Side(former, parser.split(mine));
        Side their = new Side(former, parser.split(theirs));
        Map<UUID, String> texts = new LinkedHashMap<>();
        for (SectionText section : former) {
            String one = my.kept.get(section.id());
            String other = their.kept.get(section.id());
            if (one != null && other != null) {
                // The blank lines at a section's end depend on what follows it.
                Merge merge = Merge.of(words(section.text()), words(one), words(other));
                if (!merge.isClean()) {
                    return Optional.empty();
                }
                texts.put(
                        section.id(),
                        merge.text().stripTrailing()
                                + Collections.max(
                                        List.of(end(one), end(other)), Comparator.comparingInt(String::length)));
            } else if (!words(one != null ? one : requireNonNullElse(other, section.text()))
                    .equals(words(section.text()))) {
                return Optional.empty();
            }
        }
        List<UUID> myOrder = my.arrange(texts.keySet());
        List<UUID> theirOrder = their.arrange(texts.keySet());
        List<UUID> order = myOrder.equals(List.copyOf(texts.keySet())) ? theirOrder : myOrder;
        if (!order.equals(theirOrder) && !theirOrder.equals(List.copyOf(texts.keySet()))) {
            return Optional.empty();
        }
        StringBuilder merged = new StringBuilder();
        for (UUID id : Stream.concat(Stream.of(Side.START), order.stream()).toList()) {
            String one = my.added.getOrDefault(id, "");
            String other = their.added.getOrDefault(id, "");
            if (!one.isEmpty() && !other.isEmpty() && !one.equals(other)) {
                return Optional.empty();
            }
            Stream.of(texts.getOrDefault(id, ""), one.isEmpty() ? other : one)
                    .filter(text -> !text.isEmpty())
                    .forEach(text -> {
                        merged.append(merged.isEmpty() || merged.charAt(merged.length() - 1) == '\n' ? "" : "\n")
                                .append(text);
                    });
        }
        return Optional.of(merged.toString());
    }

    private static String words(String section) {
        return section.stripTrailing() + "\n";
    }

    private static String end(String section) {
        return section.substring(section.stripTrailing().length());
    }

    /** One side's sections, known by the base's. */
    private static final class Side {
        static final UUID START = new UUID(0, 0);

        final Map<UUID, String> kept = new LinkedHashMap<>();

        /** Its new sections, by the section that they follow. */
        final Map<UUID, String> added = new HashMap<>();

        private final List<SavePlan.Part> parts;

        Side(List<SectionText> former, List<Piece> pieces) {
            Set<UUID> ids = former.stream().map(SectionText::id).collect(Collectors.toSet());
            parts = Identities.assign(former, List.of(), pieces);
            parts.stream()
                    .filter(part -> ids.contains(part.id()))
                    .forEach(part -> kept.put(part.id(), part.piece().text()));
        }

        /** Notes where its new sections stand among those that both sides kept, and returns the order of those. */
        List<UUID> arrange(Set<UUID> common) {
            List<UUID> order = new ArrayList<>();
            for (SavePlan.Part part : parts) {
                if (common.contains(part.id())) {
                    order.add(part.id());
                } else if (!kept.containsKey(part.id())) {
                    added.merge(
                            order.isEmpty() ? START : order.get(order.size() - 1),
                            part.piece().text(),
                            String::concat);
                }
            }
            return order;
        }
    }
}
