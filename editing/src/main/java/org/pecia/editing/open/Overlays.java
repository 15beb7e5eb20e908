package org.pecia.editing.open;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.pecia.editing.document.SectionText;

/** Puts unsaved texts in place of the saved sections that they stand for. */
final class Overlays {
    private Overlays() {}

    /** One whose sections have all been removed stays after what it followed in {@code before}, or else at the end. */
    static List<ShownSection> apply(
            List<SectionText> saved, List<List<ShownSection>> overlays, List<ShownSection> before) {
        Map<UUID, List<ShownSection>> covering = new HashMap<>();
        overlays.forEach(overlay -> overlay.forEach(section -> covering.put(section.id(), overlay)));
        Set<UUID> placed = new HashSet<>();
        List<List<ShownSection>> blocks = new ArrayList<>();
        for (SectionText section : saved) {
            List<ShownSection> block =
                    covering.getOrDefault(section.id(), List.of(new ShownSection(section.id(), section.text())));
            if (placed.add(block.get(0).id())) {
                blocks.add(block);
            }
        }
        for (List<ShownSection> overlay : overlays) {
            UUID first = overlay.get(0).id();
            if (placed.add(first)) {
                Set<UUID> above = before.stream()
                        .map(ShownSection::id)
                        .takeWhile(id -> !id.equals(first))
                        .collect(Collectors.toSet());
                int place = above.size() == before.size()
                        ? blocks.size()
                        : IntStream.range(0, blocks.size())
                                        .filter(i -> above.contains(
                                                blocks.get(i).get(0).id()))
                                        .max()
                                        .orElse(-1)
                                + 1;
                blocks.add(place, overlay);
            }
        }
        List<ShownSection> shown =
                new ArrayList<>(blocks.stream().flatMap(List::stream).toList());
        // A section that was the last when its edit began may lack the line end that a save will add.
        boolean followed = false;
        for (int i = shown.size() - 1; i >= 0; i--) {
            ShownSection section = shown.get(i);
            if (followed && !section.text().isEmpty() && !section.text().endsWith("\n")) {
                shown.set(i, new ShownSection(section.id(), section.text() + "\n"));
            }
            followed |= !section.text().isEmpty();
        }
        return shown;
    }
}
